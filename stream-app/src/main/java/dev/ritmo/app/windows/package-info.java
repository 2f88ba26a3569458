/** Where a channel's windows lie, and the measures that are taken of each. */
@NullMarked
package dev.ritmo.app.windows;

import org.jspecify.annotations.NullMarked;
