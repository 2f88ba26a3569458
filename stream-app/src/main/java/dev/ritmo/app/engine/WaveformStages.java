package dev.ritmo.app.engine;

import dev.ritmo.app.changes.WaveChangeFeed;
import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.CleanSignal;
import dev.ritmo.app.conditioning.Conditioner;
import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.app.leads.LeadMonitor;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.app.windows.Measurer;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.measures.WindowSeries;
import dev.ritmo.signal.resampling.ResampledStream;
import dev.ritmo.signal.series.Scratch;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The stages of one waveform, in order:
 *
 * <ol>
 *   <li>The {@link Conditioner} cleans each sample once, and a {@link CleanSignal} brings it to the analysis rate.
 *   <li>Every second, {@link EcgSeconds} reads an ECG lead for its state, its beats and the urgent rules.
 *       {@link PulseSeconds} reads an arterial pressure or a pleth for its pulse.
 *   <li>Every hop, the {@link Measurer} measures a window, and the {@link WaveChangeFeed} searches it for changes.
 * </ol>
 *
 * <p>Each runs the moment its last sample arrives, so what it finds does not depend on the frames.
 */
final class WaveformStages implements ChannelStages {

    private final Track track;
    private final Profile profile;
    private final Conditioner conditioner;
    private final CleanSignal signal;
    private final @Nullable EcgSeconds seconds;
    private final @Nullable PulseSeconds pulses;
    private final WindowEvents windows;
    private final WindowSeries series = new WindowSeries();
    private final Measurer measurer;
    private final @Nullable WaveChangeFeed changes;

    WaveformStages(String bed, Track track, Profile profile, StagesState state) {
        Channel channel = track.channel();
        double rateHz = profile.analysisRateHz(channel.rateHz());
        this.track = track;
        this.profile = profile;
        this.conditioner = new Conditioner(
                track,
                WindowEvents.length(profile, channel.rateHz()) > Conditioner.FEWEST_SAMPLES
                        ? new Conditioner.Settings(profile.analysis().despike(), profile.dehum())
                        : null,
                (int) memory(channel, profile));
        this.signal = rateHz == profile.rateHz()
                ? CleanSignal.resampled(conditioner, channel.rateHz(), rateHz, keptMicros(channel, profile))
                : CleanSignal.unfiltered(conditioner, rateHz);
        this.seconds =
                EcgSeconds.suit(channel, profile) ? new EcgSeconds(track, profile, conditioner, signal, state) : null;
        this.pulses = PulseSeconds.suit(channel, profile) ? new PulseSeconds(track, conditioner) : null;
        this.windows = new WindowEvents(bed, track, profile, state);
        this.measurer = profile.analysis().measurer();
        this.changes = changeFeed(profile, rateHz);
        if (state.conditioning() != null) {
            conditioner.restore(state.conditioning());
        }
        if (changes != null && state.changes() != null) {
            changes.restore(state.changes());
        }
    }

    @Override
    public void advance(Consumer<Report> reports) {
        Scratch.run(conditioner::catchUp);
        while (next().isDue()) {
            reports.accept(Scratch.during(this::report));
        }
    }

    private Report report() {
        long offset = next().offsetMicros();
        long end = next().micros();
        boolean windowEnds = windows.ends().offsetMicros() == offset;
        Cut cut = windowEnds && !windows.isEmpty() ? cut() : null;
        Report.Second second = null;
        if (seconds != null && seconds.ticks().offsetMicros() == offset) {
            second = seconds.read(cut == null ? null : cut.window());
            seconds.ticks().advance();
        } else if (pulses != null && pulses.ticks().offsetMicros() == offset) {
            second = pulses.read();
            pulses.ticks().advance();
        }
        Report.Windowed window = cut == null ? null : analyse(cut);
        if (windowEnds) {
            windows.ends().advance();
        }
        return new Report(track.channel().name(), end, window, second);
    }

    /** A window's clean samples at the analysis rate, from number {@code first} on, and the same as they are measured. */
    private record Cut(long first, double[] clean, double[] prepared, Window window) {}

    private Cut cut() {
        double rateHz = signal.rateHz();
        long first = Ticks.index(windows.startOffsetMicros(), rateHz);
        double[] clean = signal.read(first, Ticks.index(windows.ends().offsetMicros(), rateHz));
        double[] prepared = measurer.prepared(clean);
        return new Cut(first, clean, prepared, series.next(first, prepared, rateHz, measurer.parameters()));
    }

    private Report.Windowed analyse(Cut cut) {
        LeadMonitor lead = lead();
        Quality quality = quality(lead);
        Measurer.Result result = quality.problems().contains("gap")
                ? measurer.ofGap(cut.prepared())
                : measurer.ofWaveform(
                        cut.clean(), cut.prepared(), signal.rateHz(), cut.window(), windows.getsCostly(quality));
        List<Report.Change> found =
                changes == null ? List.of() : changes.add(track, cut.first(), cut.prepared(), quality.poor());
        Channel channel = track.channel();
        return new Report.Windowed(
                windows.eventOf(quality, result, changes),
                found,
                false,
                measurer.measures().contains(Measure.MPLZC)
                        ? new Report.Ranked(
                                channel.kind(), channel.unit(), cut.prepared().clone())
                        : null,
                lead != null && lead.shows() == Report.Shows.NOTHING && !quality.poor());
    }

    private Quality quality(@Nullable LeadMonitor lead) {
        QualityLimits limits = profile.analysis().limits();
        Fractions fractions =
                conditioner.fractions(windows.firstIndex(), windows.ends().dueCount());
        if (lead != null) {
            return lead.amend(limits.judge(lead.amend(fractions)));
        }
        return conditioner.isLoose() ? limits.judge(fractions).with("hum") : limits.judge(fractions);
    }

    /** An ECG lead's envelope up to its last sample, for when no more will come. */
    Optional<LeadEnvelope> lastEnvelope() {
        if (seconds == null) {
            return Optional.empty();
        }
        Scratch.run(conditioner::catchUp);
        return seconds.peek();
    }

    /** How many samples a track must hold: what is read back from its head, and what resampling that reaches for. */
    static long memory(Channel channel, Profile profile) {
        double deviceRateHz = channel.rateHz();
        double lowestRateHz = Math.min(profile.analysisRateHz(deviceRateHz), PulseSeconds.RATE_HZ);
        return Math.max(
                Conditioner.memory(channel),
                Ticks.index(keptMicros(channel, profile), deviceRateHz)
                        + ResampledStream.reach(deviceRateHz, lowestRateHz)
                        + 2);
    }

    private static long keptMicros(Channel channel, Profile profile) {
        return Math.max(
                profile.windowMicros(),
                channel.kind() == Kind.ECG
                        ? LeadMonitor.MEMORY_MICROS
                        : PulseSeconds.suit(channel, profile) ? PulseSeconds.SPAN_MICROS : 0);
    }

    /** Null if the profile detects no changes, or if at this rate a half-window cannot hold a histogram. */
    private static @Nullable WaveChangeFeed changeFeed(Profile profile, double rateHz) {
        Profile.Changes settings = profile.changes();
        try {
            return settings == null
                    ? null
                    : new WaveChangeFeed(
                            settings.detector(rateHz),
                            settings.alphabet(),
                            settings.halfMicros(),
                            rateHz,
                            profile.windowMicros() - profile.hopMicros());
        } catch (IllegalArgumentException unsuitableRate) {
            return null;
        }
    }

    private @Nullable LeadMonitor lead() {
        return seconds == null ? null : seconds.lead();
    }

    @Override
    public Ticks next() {
        return Ticks.sooner(windows.ends(), seconds != null ? seconds.ticks() : pulses != null ? pulses.ticks() : null);
    }

    @Override
    public long dueCount() {
        return Math.min(conditioner.dueCount(), next().dueCount());
    }

    @Override
    public boolean detectsChanges() {
        return changes != null;
    }

    @Override
    public StagesState save() {
        LeadMonitor lead = lead();
        return windows.save(conditioner.save(), lead == null ? null : lead.save(), changes);
    }
}
