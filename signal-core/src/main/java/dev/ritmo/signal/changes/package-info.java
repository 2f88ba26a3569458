/** Change points in a stream of samples, found as peaks of a sliding Jensen-Shannon divergence. */
@NullMarked
package dev.ritmo.signal.changes;

import org.jspecify.annotations.NullMarked;
