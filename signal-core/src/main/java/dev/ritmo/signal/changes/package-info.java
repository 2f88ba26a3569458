/** Change points in a stream of samples, found as peaks of a sliding Jensen-Shannon divergence. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.changes;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
