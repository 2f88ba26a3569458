package dev.ritmo.lab.reports;

import dev.ritmo.protocol.events.MeasuresEvent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One channel's windows, thinned to a bounded number. Of those that share a stretch, the highest divergence is kept, so
 * its peaks survive.
 */
final class Trend {

    /** A channel's windows as a page draws them, with null where a value is undefined or the signal is poor. */
    record Columns(
            String bed,
            String channel,
            String kind,
            double[] times,
            Map<String, List<@Nullable Double>> values,
            boolean thinned) {}

    private static final MathContext DIGITS = new MathContext(4);

    private record Point(double at, MeasuresEvent window) {

        double jsd() {
            MeasuresEvent.Divergence divergence = window.divergence();
            return divergence == null ? 0 : divergence.jsd();
        }
    }

    private final MeasuresEvent first;
    private final int most;
    private final SortedMap<Long, Point> points = new TreeMap<>();
    private double stretchSeconds = 0.05;
    private long added;

    Trend(MeasuresEvent first, int most) {
        this.first = first;
        this.most = most;
    }

    void add(double at, MeasuresEvent window) {
        added++;
        keep(new Point(at, window));
        while (points.size() > most) {
            List<Point> all = List.copyOf(points.values());
            stretchSeconds *= 2;
            points.clear();
            all.forEach(this::keep);
        }
    }

    Columns columns() {
        Map<String, List<@Nullable Double>> values = new LinkedHashMap<>();
        for (Point point : points.values()) {
            MeasuresEvent window = point.window();
            MeasuresEvent.Divergence divergence = window.divergence();
            Map<String, @Nullable Double> row = new LinkedHashMap<>();
            first.values()
                    .keySet()
                    .forEach(measure -> row.put(
                            measure,
                            window.quality().poor() ? null : window.values().get(measure)));
            row.put("spikeFraction", window.quality().spikeFraction());
            row.put("jsd", divergence == null ? null : divergence.jsd());
            row.put("threshold", divergence == null ? null : divergence.threshold());
            row.forEach((name, value) -> values.computeIfAbsent(name, unused -> new ArrayList<>())
                    .add(value == null ? null : new BigDecimal(value, DIGITS).doubleValue()));
        }
        return new Columns(
                first.bed(),
                first.channel(),
                first.kind().key(),
                points.values().stream().mapToDouble(Point::at).toArray(),
                values,
                points.size() < added);
    }

    private void keep(Point point) {
        points.merge(
                (long) Math.floor(point.at() / stretchSeconds),
                point,
                (held, next) -> next.jsd() > held.jsd() ? next : held);
    }
}
