package dev.ritmo.app.state;

import dev.ritmo.app.alerts.BedAlerts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bed's whole state.
 *
 * @param frames how many frames the bed has had, which numbers the next
 * @param originals what came with each frame that may yet be refused, by the frame's number
 * @param waiting the reports that wait for the bed's other channels
 * @param changes the changes that wait for more channels, or were lately published
 * @param beats null if the bed has no derived RR channel
 */
public record BedState(
        long frames,
        Encounter encounters,
        Map<String, ChannelState> channels,
        Map<Long, byte[]> originals,
        List<Report> waiting,
        List<ChangeGroup> changes,
        BedAlerts.Saved alerts,
        Leads leads,
        @Nullable BeatsState beats) {

    /** The hashes of the present and the previous encounter, and when the present one began. */
    public record Encounter(String current, String previous, long sinceMicros) {}

    /** The findings of one change. The first was reported at {@code openedMicros}. */
    public record ChangeGroup(List<Report.Change> findings, long openedMicros, long lastMicros, boolean published) {}

    /**
     * What the ECG leads have shown beside each other.
     *
     * @param heartSeenMicros when each lead last showed the heart
     * @param detached the leads that have shown nothing since a time when another showed the heart
     * @param blankSeconds for how many seconds each lead has shown nothing, up to a few; negative if the last of them
     *     had no regular pulse
     */
    public record Leads(Map<String, Long> heartSeenMicros, List<String> detached, Map<String, Integer> blankSeconds) {}
}
