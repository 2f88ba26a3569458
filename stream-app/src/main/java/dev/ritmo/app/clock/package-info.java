/**
 * Each channel's own sample clock: from chunks that arrive jittered, repeated, out of order or not at all, to one
 * unbroken track of samples. Neither Kafka's stream time nor the wall clock is read here.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.clock;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
