package dev.ritmo.app.state;

import dev.ritmo.app.clock.Track;
import dev.ritmo.signal.morphology.BeatClassifier;
import dev.ritmo.signal.morphology.Runs;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of a bed's derived RR channel.
 *
 * @param labels null if no beat has been classified
 * @param track its train of intervals
 */
public record BeatsState(Search search, @Nullable Labels labels, Track.Saved track, StagesState stages) {

    /**
     * What is known of the beats' classes.
     *
     * @param recent the last beats, timed from the first of the track
     * @param runs those that ended in the last seconds
     * @param ventricularSlots the numbers of the track's slots that hold a ventricular beat, in order
     * @param alike how many of the last beats have each been like the one before, or the usual one
     */
    public record Labels(
            BeatClassifier.Memory classifier,
            List<Runs.Beat> recent,
            List<Run> runs,
            List<Long> ventricularSlots,
            int alike) {}

    /** Five beats that end at that time, and how surely they are a ventricular run. */
    public record Run(long endMicros, double score) {}

    /**
     * Where the search for beats stands.
     *
     * @param leads the latest envelope of each lead
     * @param recentMicros the beats of the last seconds, readable or not
     * @param unbroken whether every moment since the last beat has been readable
     * @param reference the lead whose clock the beats are timed by, or empty
     * @param agreement from -1 to 1, how well the complexes of each other lead have lately coincided with that one's
     */
    public record Search(
            Map<String, LeadEnvelope> leads,
            long lastBeatMicros,
            List<Long> recentMicros,
            boolean unbroken,
            String reference,
            Map<String, Double> agreement) {}
}
