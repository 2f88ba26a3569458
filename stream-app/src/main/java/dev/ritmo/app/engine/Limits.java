package dev.ritmo.app.engine;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.util.Map;
import java.util.Optional;

/** What one bed may ask of the engine. The limits are far above real use, and bound its memory and work. */
final class Limits {

    static final long LONGEST_CHUNK_MICROS = 3600 * Micros.SECOND;

    /** A frame is processed whole inside one transaction. If that timed out, it would be tried again for ever. */
    static final long MOST_HOPS_A_FRAME = 10_000;

    private static final long MOST_HELD_SAMPLES = 16_000_000;

    /** What a window with costly measures counts as, beyond a chunk's first seconds. */
    private static final long HOPS_A_COSTLY_WINDOW = 250;

    private static final long USUAL_CHUNK_MICROS = 10 * Micros.SECOND;

    private Limits() {}

    /** The work in a chunk. One that is too long by itself does not count, as it is refused alone. */
    static long hopsIn(Chunk chunk, Profile profile) {
        long span = chunk.endMicros() - chunk.startMicros();
        long costly = profile.rules().costly().isEmpty()
                ? 0
                : Math.max(0, span - USUAL_CHUNK_MICROS) / Math.max(profile.cadenceMicros(), profile.hopMicros());
        return span > LONGEST_CHUNK_MICROS ? 0 : span / profile.hopMicros() + HOPS_A_COSTLY_WINDOW * costly;
    }

    /** Returns the limit that a chunk would take the bed past, if any. */
    static Optional<String> exceededBy(Chunk chunk, Profile profile, Map<String, ChannelMonitor> bed) {
        Channel channel = chunk.channel();
        ChannelMonitor known = bed.get(channel.name());
        if (known == null && bed.size() >= Frame.MOST_CHANNELS) {
            return Optional.of(past(channel, "a bed may have " + Frame.MOST_CHANNELS + " channels"));
        }
        if (WindowEvents.length(profile, profile.analysisRateHz(channel.rateHz())) > Profile.MOST_SAMPLES + 1) {
            return Optional.of(
                    past(channel, "a window may have " + Profile.MOST_SAMPLES + " samples at its analysis rate"));
        }
        long growth = WindowEvents.length(profile, channel.rateHz()) - (known == null ? 0 : known.windowLength());
        if (growth > 0
                && bed.values().stream().mapToLong(ChannelMonitor::windowLength).sum() + growth > MOST_HELD_SAMPLES) {
            return Optional.of(
                    past(channel, "the windows of a bed may hold " + MOST_HELD_SAMPLES + " samples together"));
        }
        return Optional.empty();
    }

    static String past(Channel channel, String limit) {
        return "channel '" + channel.name() + "' is past a limit: " + limit;
    }
}
