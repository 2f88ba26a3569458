package dev.ritmo.app.windows;

import dev.ritmo.app.state.Report;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.signal.measures.ChannelRanks;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The measure {@code mplzc}, which ranks channels against each other. Windows of one kind, unit and length are ranked
 * together, and each gets the same value.
 */
public final class ChannelRanking {

    private ChannelRanking() {}

    /** Returns the value that each of the windows gets, by that definition of the measure. */
    public static List<Estimate> complexities(List<Report.Ranked> windows, Function<List<double[]>, Estimate> measure) {
        Map<List<Object>, Estimate> byGroup = new HashMap<>();
        return windows.stream()
                .map(window -> byGroup.computeIfAbsent(
                        group(window),
                        group -> measure.apply(windows.stream()
                                .filter(other -> group(other).equals(group))
                                .map(Report.Ranked::samples)
                                .toList())))
                .toList();
    }

    /** Returns the windows of one time, with the measure filled in where it is wanted. */
    public static List<Report.Windowed> complete(List<Report.Windowed> windows) {
        List<Report.Ranked> ranked = windows.stream()
                .map(Report.Windowed::ranked)
                .filter(Objects::nonNull)
                .toList();
        if (ranked.isEmpty()) {
            return windows;
        }
        Iterator<Estimate> estimates =
                complexities(ranked, ChannelRanks::complexityAcrossGaps).iterator();
        return windows.stream()
                .map(window ->
                        window.ranked() == null ? window : window.with(completed(window.event(), estimates.next())))
                .toList();
    }

    private static MeasuresEvent completed(MeasuresEvent event, Estimate complexity) {
        Measured measured = new Measured(event.values(), event.reasons())
                .with(Measured.of(Map.of(Measure.MPLZC.key(), complexity)));
        return event.with(measured.values(), measured.reasons());
    }

    private static List<Object> group(Report.Ranked window) {
        return List.of(window.kind(), window.unit(), window.samples().length);
    }
}
