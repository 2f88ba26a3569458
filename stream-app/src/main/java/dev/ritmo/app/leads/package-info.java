/** What each ECG lead shows every second, alone and beside the bed's other leads. */
@NullMarked
package dev.ritmo.app.leads;

import org.jspecify.annotations.NullMarked;
