/** Heartbeats: finding them in the leads of an ECG, and the intervals between them. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.beats;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
