package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Track;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.beats.Lead;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.resampling.Resampler;
import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a track into windows and analyses each.
 *
 * <p>Window k covers the time from k hops after the track began. It is analysed the moment its last sample arrives,
 * from its own samples alone, so its measures depend on neither the frames nor the windows before it. An RR channel's
 * windows are long, so its first few are cut short by the track's start.
 */
final class Windows {

    record Saved(
            ChangeSource.@Nullable Saved changes,
            MeasuresEvent.@Nullable Restart restart,
            Lead.@Nullable Memory lead,
            Cadence.@Nullable Taken costly) {}

    private static final long FIRST_RR_WINDOW_MICROS = 10 * Micros.SECOND;

    private static final int MOST_RESAMPLERS = 256;
    private static final Map<List<Double>, Resampler> RESAMPLERS = new ConcurrentHashMap<>();

    private final String bed;
    private final Track track;
    private final Profile profile;
    private final double deviceRateHz;
    private final double rateHz;
    private final @Nullable ChangeSource changes;
    private final Cadence cadence;
    private @Nullable LeadFeed lead;
    private MeasuresEvent.@Nullable Restart restart;
    private long startOffsetMicros;
    private long dueCount;

    /** Begins with the first window that the track has not completed and still holds the start of. */
    Windows(String bed, Track track, Profile profile, MeasuresEvent.@Nullable Restart restart) {
        this.bed = bed;
        this.track = track;
        this.profile = profile;
        this.restart = restart;
        this.cadence = new Cadence(profile);
        this.deviceRateHz = track.channel().rateHz();
        this.rateHz = profile.analysisRateHz(deviceRateHz);
        boolean beats = track.channel().kind() == Kind.RR;
        Profile.Changes settings = profile.changes();
        this.changes = beats && settings != null ? new BeatChangeFeed(settings) : ChangeFeed.of(profile, rateHz);
        this.lead = LeadFeed.suits(track.channel(), profile) ? new LeadFeed(profile, Lead.Memory.NONE) : null;
        long earliest = beats ? Math.min(0, FIRST_RR_WINDOW_MICROS - profile.windowMicros()) / profile.hopMicros() : 0;
        long behind = track.channel().micros(track.count() - 1) - profile.windowMicros();
        moveTo(Math.max(earliest, behind / profile.hopMicros() - 1) * profile.hopMicros());
        while (isDue() || (!beats && firstIndex() < track.oldest())) {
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

    String unit() {
        return track.channel().unit();
    }

    boolean detectsChanges() {
        return changes != null;
    }

    /** Analyses the windows that are due. One of a channel so slow that it holds no sample is passed over. */
    void cutDue(Consumer<Report> reports) {
        while (isDue()) {
            Report report = firstIndex() >= dueCount
                    ? null
                    : Scratch.during(track.channel().kind() == Kind.RR ? this::analyseBeats : this::analyseWave);
            moveTo(startOffsetMicros + profile.hopMicros());
            if (report != null) {
                reports.accept(report);
            }
        }
    }

    /** An ECG lead's latest samples as a window, though none is due. It leaves the lead as it was. */
    Optional<Heart.Sighting> lastSighting() {
        if (lead == null || startOffsetMicros == 0) {
            return Optional.empty();
        }
        double[] raw = track.since(track.oldest());
        double[] repaired = profile.method().despike() ? SpikeRepair.of(raw).samples() : raw;
        double step = deviceRateHz / Envelope.RATE_HZ;
        int count = (int) (raw.length / step);
        double[] samples =
                sharedResampler(deviceRateHz, Envelope.RATE_HZ).resample(repaired, raw.length - count * step, count);
        return Optional.of(new LeadFeed(profile, lead.memory()).next(track.headMicros(), samples, repaired));
    }

    private Report analyseWave() {
        boolean resampled = rateHz == profile.rateHz();
        Method.Result result = profile.method()
                .apply(
                        track.since(firstIndex()),
                        deviceRateHz,
                        repaired -> resampled ? resample(repaired, rateHz) : repaired,
                        rateHz,
                        this::getsCostly);
        List<Report.Found> found = changes instanceof ChangeFeed feed
                ? feed.add(track, index(startOffsetMicros, rateHz), result)
                : List.of();
        Heart.Sighting sighting = null;
        if (lead != null) {
            double[] samples =
                    rateHz == Envelope.RATE_HZ ? result.samples() : resample(result.repaired(), Envelope.RATE_HZ);
            // What is left of so many spikes could pass for beats.
            sighting = lead.next(
                    nextEndMicros(),
                    result.quality().problems().contains("spikes")
                            ? Arrays.stream(samples).map(sample -> Double.NaN).toArray()
                            : samples,
                    result.repaired());
        }
        Montage montage = profile.method().measures().contains(Measure.MPLZC)
                ? new Montage(track.channel().kind(), unit(), result.samples().clone())
                : null;
        return new Report(eventOf(result), found, sighting, montage);
    }

    private Report analyseBeats() {
        double[] slots = track.since(firstIndex());
        Beats beats = Beats.ofTrain(slots, 1 / BeatTrain.RATE_HZ);
        boolean full = Arrays.stream(beats.intervals()).sum() * Micros.SECOND >= profile.windowMicros() / 2.0;
        Method.Result result =
                profile.method().applyToBeats(beats, BeatTrain.validFraction(slots), full, this::getsCostly);
        List<Report.Found> found =
                changes instanceof BeatChangeFeed feed ? feed.add(track, beats, result.samples()) : List.of();
        return new Report(eventOf(result), found, null, null);
    }

    private boolean getsCostly(Quality quality) {
        return cadence.isDue(startOffsetMicros, quality);
    }

    private MeasuresEvent eventOf(Method.Result result) {
        Channel channel = track.channel();
        Instant end = Micros.toInstant(nextEndMicros());
        Map<String, Instant> held = cadence.exchange(startOffsetMicros, end, result);
        List<CardiacCycle> cycles = result.cycles();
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
                Micros.toInstant(startMicros()),
                end,
                result.measured().values(),
                result.measured().reasons(),
                result.quality(),
                changes == null ? null : changes.divergence(),
                restart,
                held,
                cycles == null
                        ? null
                        : cycles.stream()
                                .map(cycle -> cycle.from(startMicros()))
                                .toList());
        restart = null;
        return event;
    }

    /** An RR window is cut short by the track's start, or by its memory if the window has just been lengthened. */
    private long startMicros() {
        if (firstIndex() < track.oldest()) {
            return track.originMicros() + track.channel().micros(track.oldest());
        }
        return startOffsetMicros > 0 || track.channel().kind() != Kind.RR
                ? track.originMicros() + startOffsetMicros
                : track.firstMicros();
    }

    private double[] resample(double[] samples, double toHz) {
        long first = index(startOffsetMicros, toHz);
        int count = (int) (index(startOffsetMicros + profile.windowMicros(), toHz) - first);
        return sharedResampler(deviceRateHz, toHz)
                .resample(samples, (double) first * deviceRateHz / toHz - (double) firstIndex(), count);
    }

    private long firstIndex() {
        return Math.max(0, index(startOffsetMicros, deviceRateHz));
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
        return new Saved(
                changes == null ? null : changes.save(), restart, lead == null ? null : lead.memory(), cadence.save());
    }

    void restore(Saved saved) {
        restart = saved.restart();
        cadence.restore(saved.costly());
        if (lead != null && saved.lead() != null) {
            lead = new LeadFeed(profile, saved.lead());
        }
        if (changes != null && saved.changes() != null) {
            changes.restore(saved.changes());
        }
    }
}
