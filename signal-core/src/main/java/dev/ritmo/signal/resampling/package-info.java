/** Changes of sampling rate. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.resampling;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
