package dev.ritmo.app.beats;

import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.BeatsState;
import dev.ritmo.protocol.events.BeatsEvent.BeatClass;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.morphology.BeatClassifier;
import dev.ritmo.signal.morphology.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives each of a bed's beats its class, and keeps what the RR channel needs to know of the classes. */
public final class BeatLabels {

    /** The state of a new patient. */
    public static final BeatsState.Labels NEW =
            new BeatsState.Labels(BeatClassifier.Memory.NONE, List.of(), List.of(), List.of(), 0);

    /** Scores a beat. */
    public interface Scorer {
        /** Returns the probability that a beat at that time is ventricular. Its features are not empty. */
        double score(long atMicros, BeatClassifier.Beat beat);
    }

    /** A run that ended longer ago than this is over. */
    private static final long RECENT_MICROS = 4 * Micros.SECOND;

    /** So many beats in a row that are alike are no noise, however little rest there is between them. */
    private static final int ALIKE_BEATS = 3;

    private final BeatClassifier classifier;
    private final Scorer scorer;
    private final List<Runs.Beat> recent;
    private final List<BeatsState.Run> runs;
    private final List<Long> ventricularSlots;
    private int alike;

    /** Carries on from a state, with the shipped model. */
    public BeatLabels(BeatsState.Labels state) {
        this(state, (atMicros, beat) -> BeatClassifier.ventricularScore(beat.features()));
    }

    /** Carries on from a state, with another way to score a beat. */
    public BeatLabels(BeatsState.Labels state, Scorer scorer) {
        this.classifier = new BeatClassifier(state.classifier());
        this.scorer = scorer;
        this.recent = new ArrayList<>(state.recent());
        this.runs = new ArrayList<>(state.runs());
        this.ventricularSlots = new ArrayList<>(state.ventricularSlots());
        this.alike = state.alike();
    }

    /** Returns the state, which is valid until the next change. */
    public BeatsState.Labels save() {
        return new BeatsState.Labels(classifier.memory(), recent, runs, ventricularSlots, alike);
    }

    /** Returns labels that know the same shapes, for a track on another clock. */
    public BeatLabels onNewTrack() {
        return new BeatLabels(new BeatsState.Labels(classifier.memory(), List.of(), List.of(), List.of(), 0), scorer);
    }

    /** Forgets the shapes of a lead that has gone, or has another unit. */
    public void forget(String lead) {
        classifier.forget(lead);
    }

    /** Takes a peak that belongs in the track's next slot, and returns its class unless it is no beat. */
    Optional<BeatClass> classify(List<BeatClassifier.View> views, long atMicros, double intervalSeconds, Track track) {
        return classifier.next(views, intervalSeconds).map(beat -> {
            boolean known = beat.features().length > 0;
            double score = known && !beat.paced() ? scorer.score(atMicros, beat) : 0;
            alike = beat.repeats() ? Math.min(ALIKE_BEATS, alike + 1) : 0;
            noteRun(
                    Runs.Beat.of((double) (atMicros - track.firstMicros()) / Micros.SECOND, score, beat.features()),
                    atMicros);
            if (score > 0.5) {
                ventricularSlots.removeIf(slot -> slot < track.oldest());
                ventricularSlots.add(track.count());
                return BeatClass.VENTRICULAR;
            }
            if (beat.paced()) {
                return BeatClass.PACED;
            }
            if (!known || !beat.repeats()) {
                return BeatClass.UNSURE;
            }
            return beat.early() ? BeatClass.SUPRAVENTRICULAR : BeatClass.NORMAL;
        });
    }

    /** Says whether the last beats have been alike. */
    boolean areAlike() {
        return alike >= ALIKE_BEATS;
    }

    /** Returns the beats in a track's last slots, with what is known of their classes. */
    public Beats label(Beats beats, Track track) {
        boolean[] ventricular = new boolean[beats.intervals().length];
        int latest = ventricularSlots.size() - 1;
        for (int i = ventricular.length - 1; i >= 0 && latest >= 0; i--) {
            long end = track.count() - 1 - (long) (beats.ages()[i] * BeatTrain.RATE_HZ + 0.5);
            while (latest >= 0 && ventricularSlots.get(latest) > end) {
                latest--;
            }
            // The beat that began the interval is up to a slot from where its length puts it.
            ventricular[i] = latest >= 0
                    && (double) (end - ventricularSlots.get(latest)) < beats.intervals()[i] * BeatTrain.RATE_HZ + 1.5;
        }
        return beats.labelled(ventricular, runScore(track.headMicros()));
    }

    private void noteRun(Runs.Beat beat, long atMicros) {
        recent.add(beat);
        recent.subList(0, Math.max(0, recent.size() - Runs.BEATS - Runs.BEATS_BEFORE))
                .clear();
        runs.removeIf(run -> run.endMicros() < atMicros - RECENT_MICROS);
        double score = Runs.score(recent, recent.size() - 1);
        if (score > 0) {
            runs.add(new BeatsState.Run(atMicros, score));
        }
    }

    private double runScore(long nowMicros) {
        double best = 0;
        for (BeatsState.Run run : runs) {
            best = nowMicros - run.endMicros() <= RECENT_MICROS ? Math.max(best, run.score()) : best;
        }
        return best;
    }
}
