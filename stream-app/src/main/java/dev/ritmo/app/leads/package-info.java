/** What each ECG lead shows every second, alone and beside the bed's other leads. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.leads;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
