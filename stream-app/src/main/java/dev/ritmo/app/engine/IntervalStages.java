package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.Observation;
import dev.ritmo.app.beats.BeatLabels;
import dev.ritmo.app.beats.BeatTrain;
import dev.ritmo.app.changes.BeatChangeFeed;
import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.app.windows.Measured;
import dev.ritmo.app.windows.Measurer;
import dev.ritmo.app.windows.UrgentMeasures;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stages of an RR channel, whose track is a {@link BeatTrain}: every second the rhythm for the urgent rules, and
 * every hop a window's measures and changes.
 */
final class IntervalStages implements ChannelStages {

    /**
     * What a channel that is derived from the ECG knows beyond its intervals.
     *
     * @param pulseRate gives the rate of the bed's regular pulse at a time, or 0
     */
    record Derived(BeatLabels labels, LongToDoubleFunction pulseRate) {}

    private static final Set<Measure> RATES = EnumSet.of(Measure.HR, Measure.HRMAX, Measure.HRMIN);

    /** Neither the rate nor the pause looks further back. */
    private static final long RHYTHM_MICROS = 40 * Micros.SECOND;

    private final Track track;
    private final Profile profile;
    private final WindowEvents windows;
    private final UrgentMeasures urgent;
    private final @Nullable Derived derived;
    private final @Nullable Ticks seconds;
    private final @Nullable BeatChangeFeed changes;

    IntervalStages(String bed, Track track, Profile profile, StagesState state, @Nullable Derived derived) {
        this.derived = derived;
        this.track = track;
        this.profile = profile;
        this.windows = new WindowEvents(bed, track, profile, state);
        this.urgent = new UrgentMeasures(profile.rules().urgent(Kind.RR));
        this.seconds = urgent.isEmpty() ? null : new Ticks(track, Observation.EVERY_MICROS, Observation.EVERY_MICROS);
        Profile.Changes settings = profile.changes();
        this.changes = settings == null
                ? null
                : new BeatChangeFeed(
                        settings.detector(Profile.Changes.BEATS_A_SECOND), settings.alphabet(), settings.halfMicros());
        if (changes != null && state.changes() != null) {
            changes.restore(state.changes());
        }
    }

    @Override
    public void advance(Consumer<Report> reports) {
        while (next().isDue()) {
            long offset = next().offsetMicros();
            long end = next().micros();
            Report.Second second = null;
            Report.Windowed window = null;
            if (seconds != null && seconds.offsetMicros() == offset) {
                second = Scratch.during(() -> rhythm(offset, end));
                seconds.advance();
            }
            if (windows.ends().offsetMicros() == offset) {
                window = Scratch.during(this::window);
                windows.ends().advance();
            }
            reports.accept(new Report(track.channel().name(), end, window, second));
        }
    }

    private Report.Second rhythm(long offsetMicros, long endMicros) {
        long from = offsetMicros - Math.min(RHYTHM_MICROS, profile.windowMicros());
        double[] slots =
                track.since(Math.max(0, Ticks.index(from, track.channel().rateHz())));
        WindowAnalysis analysis = profile.analysis();
        Window beats = Window.of(new double[0], beatsIn(slots), analysis.parameters());
        double pulseRate = pulseRate(endMicros);
        // With a pulse to give the rate, the rules are not blind however few beats could be read.
        Quality quality =
                analysis.limits().judge(new Fractions(pulseRate > 0 ? 1 : BeatTrain.validFraction(slots), 0, 0, 0));
        Observation seen = urgent.observe(track.channel().name(), endMicros, quality, 0, measure -> {
            Estimate estimate = beats.measure(measure);
            return pulseRate > 0 && RATES.contains(measure) && estimate instanceof Estimate.Undefined
                    ? new Estimate.Value(pulseRate)
                    : estimate;
        });
        return new Report.Second(seen, null, Report.Shows.UNCLEAR);
    }

    private double pulseRate(long atMicros) {
        return derived == null ? 0 : derived.pulseRate().applyAsDouble(atMicros);
    }

    /** The pulse gives the rate when the beats do not. */
    private Measurer.Result withPulse(Measurer.Result result) {
        double pulseRate = pulseRate(windows.ends().micros());
        Measured measured = result.measured();
        return pulseRate > 0 && measured.reasons().containsKey(Measure.HR.key())
                ? new Measurer.Result(
                        result.samples(),
                        measured.with(Measured.of(Map.of(Measure.HR.key(), new Estimate.Value(pulseRate)))),
                        null)
                : result;
    }

    private Report.@Nullable Windowed window() {
        if (windows.isEmpty()) {
            return null;
        }
        double[] slots = track.since(windows.firstIndex());
        Beats beats = beatsIn(slots);
        boolean full = Arrays.stream(beats.intervals()).sum() * Micros.SECOND >= profile.windowMicros() / 2.0;
        WindowAnalysis.Result result =
                profile.analysis().applyToBeats(beats, BeatTrain.validFraction(slots), full, windows::getsCostly);
        List<Report.Change> found = changes == null ? List.of() : changes.add(track, beats, result.repaired());
        return new Report.Windowed(
                windows.eventOf(result.quality(), withPulse(result.measures()), changes), found, false, null, false);
    }

    private Beats beatsIn(double[] slots) {
        Beats beats = BeatTrain.beats(slots);
        return derived == null ? beats : derived.labels().label(beats, track);
    }

    /** The rhythm up to the track's last slot, when no more is coming and no second ends there. */
    Optional<Report> lastWord() {
        long offset = track.channel().micros(track.count());
        return seconds == null || track.count() == 0 || offset % Observation.EVERY_MICROS == 0
                ? Optional.empty()
                : Optional.of(new Report(
                        track.channel().name(), track.headMicros(), null, rhythm(offset, track.headMicros())));
    }

    @Override
    public Ticks next() {
        return Ticks.sooner(windows.ends(), seconds);
    }

    @Override
    public boolean detectsChanges() {
        return changes != null;
    }

    @Override
    public StagesState save() {
        return windows.save(null, null, changes);
    }
}
