package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Track;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.resampling.Resampler;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a track into windows and analyses each.
 *
 * <p>Window k covers the time from k hops after the track began. It is analysed the moment its last sample arrives, from
 * its own samples alone, so its measures depend on neither the frames nor the windows before it.
 */
final class Windows {

    record Saved(ChangeFeed.@Nullable Saved changes, MeasuresEvent.@Nullable Restart restart) {}

    private static final int MOST_RESAMPLERS = 256;
    private static final Map<List<Double>, Resampler> RESAMPLERS = new ConcurrentHashMap<>();

    private final String bed;
    private final Track track;
    private final Profile profile;
    private final double deviceRateHz;
    private final double rateHz;
    private final @Nullable Resampler resampler;
    private final @Nullable ChangeFeed changes;

    private MeasuresEvent.@Nullable Restart restart;
    private long startOffsetMicros;
    private long dueCount;

    /** Begins with the first window that the track has not completed and still holds the start of. */
    Windows(String bed, Track track, Profile profile, MeasuresEvent.@Nullable Restart restart) {
        this.bed = bed;
        this.track = track;
        this.profile = profile;
        this.restart = restart;
        this.deviceRateHz = track.channel().rateHz();
        this.rateHz = profile.analysisRateHz(deviceRateHz);
        this.resampler = rateHz == profile.rateHz() ? sharedResampler(deviceRateHz, rateHz) : null;
        this.changes = track.channel().kind() == Kind.RR ? null : ChangeFeed.of(profile, rateHz);

        long behind = track.channel().micros(track.count() - 1) - profile.windowMicros();
        moveTo(Math.max(0, behind / profile.hopMicros() - 1) * profile.hopMicros());
        while (isDue() || index(startOffsetMicros, deviceRateHz) < track.oldest()) {
            moveTo(startOffsetMicros + profile.hopMicros());
        }
    }

    /** The most samples that a window holds at a rate. */
    static long length(Profile profile, double rateHz) {
        return index(profile.windowMicros(), rateHz) + 1;
    }

    boolean isDue() {
        return track.count() >= dueCount;
    }

    long nextEndMicros() {
        return track.originMicros() + startOffsetMicros + profile.windowMicros();
    }

    boolean detectsChanges() {
        return changes != null;
    }

    /** Analyses the window that is due. Returns null if the channel is so slow that it holds no sample. */
    @Nullable
    Report cut() {
        long from = index(startOffsetMicros, deviceRateHz);
        Report report = from < dueCount ? analyse(from) : null;
        moveTo(startOffsetMicros + profile.hopMicros());
        return report;
    }

    private Report analyse(long from) {
        long first = index(startOffsetMicros, rateHz);
        Method.Result result = track.channel().kind() == Kind.RR
                ? profile.method().applyToIntervals(BeatTrain.intervals(track.since(from)))
                : profile.method().apply(track.since(from), deviceRateHz, repaired -> resample(repaired, from, first));
        List<Report.Found> found = changes == null ? List.of() : changes.add(track, first, result);
        Channel channel = track.channel();
        MeasuresEvent event = new MeasuresEvent(
                Event.idOf(
                        "measures",
                        bed,
                        channel.name(),
                        track.firstMicros(),
                        startOffsetMicros,
                        profile.windowMicros()),
                bed,
                channel.name(),
                channel.kind(),
                Micros.toInstant(track.originMicros() + startOffsetMicros),
                Micros.toInstant(nextEndMicros()),
                result.values(),
                result.reasons(),
                result.quality(),
                changes == null ? null : changes.divergence(),
                restart);
        restart = null;
        return new Report(event, found);
    }

    private double[] resample(double[] samples, long from, long first) {
        if (resampler == null) {
            return samples;
        }
        int count = (int) (index(startOffsetMicros + profile.windowMicros(), rateHz) - first);
        return resampler.resample(samples, (double) first * deviceRateHz / rateHz - (double) from, count);
    }

    private void moveTo(long offsetMicros) {
        startOffsetMicros = offsetMicros;
        dueCount = index(offsetMicros + profile.windowMicros(), deviceRateHz);
    }

    /** The number of the first sample at or after an offset. */
    private static long index(long offsetMicros, double rateHz) {
        return (long) Math.ceil((double) offsetMicros * rateHz / Micros.SECOND - 1e-4);
    }

    private static Resampler sharedResampler(double fromHz, double toHz) {
        if (RESAMPLERS.size() > MOST_RESAMPLERS) {
            RESAMPLERS.clear();
        }
        return RESAMPLERS.computeIfAbsent(List.of(fromHz, toHz), rates -> Resampler.between(fromHz, toHz));
    }

    Saved save() {
        return new Saved(changes == null ? null : changes.save(), restart);
    }

    void restore(Saved saved) {
        restart = saved.restart();
        if (changes != null && saved.changes() != null) {
            changes.restore(saved.changes());
        }
    }
}
