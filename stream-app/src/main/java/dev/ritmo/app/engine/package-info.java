/**
 * The per-bed engine and its settings: frames in, events out, and a state that can be saved. It is plain Java and knows
 * nothing of Kafka. The stages have packages of their own, and this one connects them.
 *
 * <p>{@link dev.ritmo.app.engine.BedEngine} is the entry. To follow a frame, read {@code WaveformStages} for what happens
 * to one channel, and then {@code BedStages} for what the channels decide together.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.engine;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
