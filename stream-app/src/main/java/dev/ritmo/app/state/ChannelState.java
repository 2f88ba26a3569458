package dev.ritmo.app.state;

import dev.ritmo.app.clock.SampleClock;
import org.jspecify.annotations.Nullable;

/**
 * One channel's state.
 *
 * @param stages null until the channel has a track
 * @param chunkMicros the length of its last chunk
 * @param windowLength the samples in one of its windows
 * @param quiet whether it has been silent for so long that the bed no longer waits for it
 */
public record ChannelState(
        SampleClock.Saved clock, @Nullable StagesState stages, long chunkMicros, int windowLength, boolean quiet) {}
