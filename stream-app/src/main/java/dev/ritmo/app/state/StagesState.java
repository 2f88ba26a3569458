package dev.ritmo.app.state;

import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.signal.beats.Lead;
import dev.ritmo.signal.beats.LeadTracker;
import dev.ritmo.signal.changes.ChangeDetector;
import dev.ritmo.signal.hum.HumFilter;
import dev.ritmo.signal.hum.HumHistory;
import dev.ritmo.signal.spikes.BlockRepair;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of the stages on one track. A part is null where the channel has no such stage, and a stage whose part is
 * null starts from the samples that the track holds.
 *
 * @param restart what the next window has to announce
 */
public record StagesState(
        @Nullable Conditioning conditioning,
        @Nullable EcgLead lead,
        @Nullable Changes changes,
        @Nullable Costly costly,
        MeasuresEvent.@Nullable Restart restart) {

    /** Returns the state of a new track, which may follow one that knew its lead. */
    public static StagesState fresh(@Nullable EcgLead lead, MeasuresEvent.@Nullable Restart restart) {
        return new StagesState(null, lead, null, null, restart);
    }

    /** What conditioning can note of a sample. */
    public enum Mark {
        /** It was a spike. */
        SPIKE,
        /** It was missing, and is made up. */
        BRIDGED,
        /** It was the peak of a pacemaker's pulse. */
        PACING,
        /** It was a peak so narrow that it may have been one. */
        NARROW
    }

    /**
     * How far a track has been conditioned.
     *
     * @param basis text that differs whenever the samples would be conditioned otherwise
     * @param first the number of the first sample that {@code clean} and the marks are for
     * @param settled the number after the last
     * @param clean those samples, or null if conditioning changed none of them
     * @param marks for each mark, a bit for each sample
     */
    public record Conditioning(
            String basis,
            long first,
            long settled,
            double @Nullable [] clean,
            Map<Mark, long[]> marks,
            BlockRepair.Memory repair,
            HumFilter.Removed hum,
            Electrode electrode) {}

    /**
     * What an electrode other than an ECG lead's is usually like.
     *
     * @param swing the range of its signal in a block
     * @param blocks how many it has had, up to those that are taken on trust
     */
    public record Electrode(double swing, HumHistory hum, int blocks) {}

    /**
     * What an ECG lead is usually like, and what it showed in its last second.
     *
     * @param flickering whether it was constant but for its converter's flicker
     */
    public record EcgLead(Lead.Memory complexes, HumHistory hum, LeadTracker.Finding finding, boolean flickering) {}

    /**
     * A change detector, and what has been fed to it.
     *
     * @param basis text that differs whenever the detector's state means something else
     * @param next the number of the sample or slot where feeding goes on
     * @param joins the short gaps that were left out, while they matter to the time of a change
     * @param lift what is added to each sample, so that the signal takes no step at a join
     */
    public record Changes(String basis, long next, ChangeDetector.Saved detector, List<Join> joins, double lift) {}

    /** The samples from number {@code from} up to {@code to}, which were not fed to a change detector. */
    public record Join(long from, long to) {}

    /**
     * The last window that had the costly measures.
     *
     * @param basis text that differs whenever they are other measures
     * @param offsetMicros where it is on its track, which no correction of the clock moves
     */
    public record Costly(
            String basis,
            long offsetMicros,
            Instant end,
            Map<String, @Nullable Double> values,
            Map<String, String> reasons) {}
}
