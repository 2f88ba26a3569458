/** A bed's heartbeats: found every second in its leads together, and kept as an evenly sampled train of intervals. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.beats;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
