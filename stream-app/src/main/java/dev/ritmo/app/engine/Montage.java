package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.ChannelRanks;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A window's part in {@code mplzc}, which ranks channels against each other. Those of one kind, unit and length are
 * ranked together, and each gets the same value.
 */
public record Montage(Kind kind, String unit, double[] samples) {
    /** Returns the value that each of the windows gets. */
    public static List<Estimate> complexities(List<Montage> windows) {
        Map<List<Object>, Estimate> byGroup = new HashMap<>();
        return windows.stream()
                .map(window -> byGroup.computeIfAbsent(
                        window.group(),
                        group -> ChannelRanks.complexity(windows.stream()
                                .filter(other -> other.group().equals(group))
                                .map(Montage::samples)
                                .toList())))
                .toList();
    }

    /** Fills in the events that have waited for their fellows, and publishes them. */
    static void complete(List<Report> batch, Consumer<Event> publish) {
        List<Report> waited =
                batch.stream().filter(report -> report.montage() != null).toList();
        if (waited.isEmpty()) {
            return;
        }
        List<Estimate> estimates = complexities(waited.stream()
                .map(report -> Objects.requireNonNull(report.montage()))
                .toList());
        for (int i = 0; i < waited.size(); i++) {
            MeasuresEvent window = waited.get(i).window();
            new Values(window.values(), window.reasons()).put(Measure.MPLZC.key(), estimates.get(i));
            publish.accept(window);
        }
    }

    private List<Object> group() {
        return List.of(kind, unit, samples.length);
    }
}
