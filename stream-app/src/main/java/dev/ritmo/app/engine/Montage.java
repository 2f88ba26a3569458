package dev.ritmo.app.engine;

import dev.ritmo.app.state.Report;
import dev.ritmo.app.windows.ChannelRanking;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.ChannelRanks;
import dev.ritmo.signal.measures.Estimate;
import java.util.List;

/**
 * A window's part in {@code mplzc}, which ranks channels against each other.
 *
 * @deprecated a montage is something else in EEG; use {@link ChannelRanks}
 */
@Deprecated
public record Montage(Kind kind, String unit, double[] samples) {

    /** Returns the value that each of the windows gets. Those of one kind, unit and length are ranked together. */
    public static List<Estimate> complexities(List<Montage> windows) {
        return ChannelRanking.complexities(
                windows.stream()
                        .map(window -> new Report.Ranked(window.kind, window.unit, window.samples))
                        .toList(),
                ChannelRanks::complexity);
    }
}
