package dev.ritmo.lab.damage;

import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Micros;

/**
 * Places a channel's samples in its recording, whenever that is said to have begun.
 *
 * @param bedMicros the time of the bed's first sample
 * @param channelMicros the time of the channel's first sample
 */
record Timeline(long bedMicros, long channelMicros, double rateHz) {

    /** Returns how many samples of a waveform come before a chunk, counting those of any gap. */
    long firstIndex(Chunk chunk) {
        return Math.round((double) (chunk.startMicros() - channelMicros) * rateHz / Micros.SECOND);
    }

    /** Returns the time from the bed's first sample to one of a waveform. */
    double seconds(long index) {
        return (double) (channelMicros - bedMicros) / Micros.SECOND + index / rateHz;
    }
}
