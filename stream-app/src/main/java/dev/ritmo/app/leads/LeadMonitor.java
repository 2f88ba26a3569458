package dev.ritmo.app.leads;

import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.CleanSignal;
import dev.ritmo.app.conditioning.Conditioner;
import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.beats.Lead;
import dev.ritmo.signal.beats.LeadTracker;
import dev.ritmo.signal.hum.HumHistory;
import dev.ritmo.signal.morphology.LeadWave;

/** Reads one ECG lead every second: what it shows, what is wrong with it, and the envelope in which beats are sought. */
public final class LeadMonitor {

    /** A slower device has lost the QRS complex. */
    public static final double LOWEST_RATE_HZ = Envelope.RATE_HZ / 2.0;

    /** How much of a lead a track must hold. */
    public static final long MEMORY_MICROS = LeadTracker.SECONDS_NEEDED * Micros.SECOND;

    /** The state of a lead of which nothing is known. */
    public static final StagesState.EcgLead NEW =
            new StagesState.EcgLead(Lead.Memory.NONE, HumHistory.NONE, LeadTracker.Finding.WAVES, false);

    private final Track track;
    private final Conditioner conditioner;
    private final CleanSignal signal;
    private final LeadTracker tracker;
    private LeadTracker.Finding finding;
    private boolean flickering;

    /** {@code signal} is at {@link Envelope#RATE_HZ}. */
    public LeadMonitor(Track track, Conditioner conditioner, CleanSignal signal, StagesState.EcgLead state) {
        this.track = track;
        this.conditioner = conditioner;
        this.signal = signal;
        this.tracker = new LeadTracker(state.complexes(), state.hum());
        this.finding = state.finding();
        this.flickering = state.flickering();
    }

    /**
     * Reads the lead up to a time from its track's start.
     *
     * @param spiky whether it is so full of spikes that what is left of them could pass for beats
     */
    public LeadEnvelope read(long offsetMicros, boolean spiky) {
        long end = offsetMicros / LeadEnvelope.INSTANT_MICROS;
        long first = Math.max(tracker.firstNeeded(end), signal.at(track.oldest()));
        LeadTracker.Reading reading =
                tracker.next(signal.read(first, end), first, signal.firstUnsettled(), conditioner.hum(), !spiky);
        finding = reading.finding();
        flickering = reading.flickering();
        return new LeadEnvelope(
                track.originMicros() + end * LeadEnvelope.INSTANT_MICROS,
                reading.envelope(),
                waveSince(end - reading.envelope().height().length, end));
    }

    private LeadWave waveSince(long first, long end) {
        double[] samples = signal.read(first, end);
        float[] wave = new float[samples.length];
        for (int i = 0; i < wave.length; i++) {
            wave[i] = (float) samples[i];
        }
        return new LeadWave(wave, instants(StagesState.Mark.PACING, first), instants(StagesState.Mark.NARROW, first));
    }

    private int[] instants(StagesState.Mark mark, long first) {
        long from =
                Ticks.index(first * LeadEnvelope.INSTANT_MICROS, track.channel().rateHz());
        return conditioner
                .marked(mark, Math.min(from, track.count()))
                .mapToInt(sample -> (int) (signal.at(sample) - first))
                .toArray();
    }

    /** Reads the lead up to its last sample, though no second ends there, and leaves it as it was. */
    public LeadEnvelope peek(boolean spiky) {
        return new LeadMonitor(track, conditioner, signal, save())
                .read(track.channel().micros(track.count()), spiky);
    }

    /** Notes that the lead meets an urgent rule, so that what looked like noise or like nothing is the heart. */
    public void showsRhythm() {
        if (finding != LeadTracker.Finding.HUM && finding != LeadTracker.Finding.RAIL) {
            finding = LeadTracker.Finding.BEATS;
        }
    }

    /** Returns what the last second says of the heart. */
    public Report.Shows shows() {
        return switch (finding) {
            case BEATS -> Report.Shows.HEART;
            case NOTHING -> Report.Shows.NOTHING;
            default -> Report.Shows.UNCLEAR;
        };
    }

    /** Returns the fractions of some of the lead's samples, given what is known of the lead. */
    public Fractions amend(Fractions fractions) {
        return flickering ? fractions.live() : fractions;
    }

    /** Returns a quality with the fault that the last second showed, if it showed one. */
    public Quality amend(Quality quality) {
        return switch (finding) {
            case HUM, HUM_OVER_WAVES -> quality.with("hum");
            case RAIL -> quality.with("rail");
            case NOISE -> quality.with("noise");
            default -> quality;
        };
    }

    /** Returns the state. */
    public StagesState.EcgLead save() {
        return new StagesState.EcgLead(tracker.memory(), tracker.hum(), finding, flickering);
    }
}
