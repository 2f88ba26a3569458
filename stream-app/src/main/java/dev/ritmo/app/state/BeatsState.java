package dev.ritmo.app.state;

import dev.ritmo.app.clock.Track;
import java.util.List;
import java.util.Map;

/**
 * The state of a bed's derived RR channel.
 *
 * @param track its train of intervals
 */
public record BeatsState(Search search, Track.Saved track, StagesState stages) {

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
