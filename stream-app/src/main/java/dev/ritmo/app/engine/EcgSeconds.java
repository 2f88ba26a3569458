package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.Observation;
import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.CleanSignal;
import dev.ritmo.app.conditioning.Conditioner;
import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.app.leads.LeadMonitor;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.app.windows.UrgentMeasures;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.beats.LeadTracker;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Window;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an ECG channel has for its bed every second: its lead's envelope, and the measures of the urgent rules. */
final class EcgSeconds {

    /** The shape of a rhythm and the state of a lead are those of its last so many seconds, which it must have had. */
    static final long SPAN_MICROS = LeadTracker.ENVELOPE_SECONDS * Micros.SECOND;

    private final Track track;
    private final Profile profile;
    private final Conditioner conditioner;
    private final CleanSignal signal;
    private final UrgentMeasures urgent;
    private final @Nullable LeadMonitor lead;
    private final Ticks ticks;

    /** {@code signal} is at the analysis rate. */
    EcgSeconds(Track track, Profile profile, Conditioner conditioner, CleanSignal signal, StagesState state) {
        this.track = track;
        this.profile = profile;
        this.conditioner = conditioner;
        this.signal = signal;
        this.urgent = new UrgentMeasures(profile.rules().urgent(Kind.ECG));
        this.ticks = new Ticks(track, SPAN_MICROS, Observation.EVERY_MICROS);
        double deviceRateHz = track.channel().rateHz();
        if (seeksBeats(profile) && !isTooSlow()) {
            CleanSignal searched = profile.rateHz() == Envelope.RATE_HZ
                    ? signal
                    : CleanSignal.resampled(conditioner, deviceRateHz, Envelope.RATE_HZ, LeadMonitor.MEMORY_MICROS);
            lead = new LeadMonitor(
                    track, conditioner, searched, Objects.requireNonNullElse(state.lead(), LeadMonitor.NEW));
        } else {
            lead = null;
        }
    }

    /** Says whether a profile has beats sought in its leads. With a window under two seconds, it never has. */
    static boolean seeksBeats(Profile profile) {
        return profile.beats() && profile.windowMicros() >= 2 * Micros.SECOND;
    }

    /** Says whether a channel has anything to do every second. */
    static boolean suit(Channel channel, Profile profile) {
        return channel.kind() == Kind.ECG
                && (seeksBeats(profile) || !profile.rules().urgent(Kind.ECG).isEmpty());
    }

    Ticks ticks() {
        return ticks;
    }

    @Nullable
    LeadMonitor lead() {
        return lead;
    }

    /**
     * Reads the second that is due.
     *
     * @param window the window that ends with it, if one does, whose work the urgent rules then share
     */
    Report.Second read(@Nullable Window window) {
        Fractions fractions = fractionsUpTo(ticks.offsetMicros());
        LeadEnvelope envelope = lead == null ? null : lead.read(ticks.offsetMicros(), isSpiky(fractions));
        Quality quality = profile.analysis().limits().judge(lead == null ? fractions : lead.amend(fractions));
        Observation seen = urgent.isEmpty() ? null : observe(quality, window);
        if (lead == null) {
            return new Report.Second(seen, null, Report.Shows.UNCLEAR);
        }
        if (seen != null && !quality.poor() && urgent.isAnyMet(seen)) {
            lead.showsRhythm();
        }
        return new Report.Second(seen == null ? null : seen.with(lead.amend(quality)), envelope, lead.shows());
    }

    /** The lead up to its last sample, though no second ends there. It leaves the lead as it was. */
    Optional<LeadEnvelope> peek() {
        return lead == null || ticks.offsetMicros() == SPAN_MICROS
                ? Optional.empty()
                : Optional.of(lead.peek(isSpiky(fractionsUpTo(track.channel().micros(track.count())))));
    }

    private Observation observe(Quality quality, @Nullable Window window) {
        Window recent = window != null && profile.windowMicros() >= SPAN_MICROS ? window : last(SPAN_MICROS);
        return urgent.observe(
                track.channel().name(),
                ticks.micros(),
                quality,
                isTooSlow() && seeksBeats(profile) ? track.channel().rateHz() : 0,
                measure -> (measure != Measure.LZC ? recent : window != null ? window : last(profile.windowMicros()))
                        .measure(measure));
    }

    private Window last(long micros) {
        double rateHz = signal.rateHz();
        long to = Ticks.index(ticks.offsetMicros(), rateHz);
        long from = Math.max(signal.at(track.oldest()), Ticks.index(ticks.offsetMicros() - micros, rateHz));
        WindowAnalysis analysis = profile.analysis();
        return Window.acrossGaps(
                analysis.measurer().prepared(signal.read(Math.min(from, to), to)), rateHz, analysis.parameters());
    }

    private Fractions fractionsUpTo(long offsetMicros) {
        double rateHz = track.channel().rateHz();
        long to = Math.min(track.count(), Ticks.index(offsetMicros, rateHz));
        long from = Math.max(track.oldest(), Ticks.index(offsetMicros - SPAN_MICROS, rateHz));
        // A channel of under a sample in four seconds is judged by its last.
        return conditioner.fractions(Math.min(from, to - 1), to);
    }

    private boolean isSpiky(Fractions fractions) {
        return fractions.spikes() > profile.analysis().limits().maxSpikeFraction();
    }

    private boolean isTooSlow() {
        return track.channel().rateHz() < LeadMonitor.LOWEST_RATE_HZ;
    }
}
