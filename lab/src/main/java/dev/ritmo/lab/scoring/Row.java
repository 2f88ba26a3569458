package dev.ritmo.lab.scoring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a score, in the order added. */
final class Row {

    /** Less than this of time is rounding. */
    private static final double NOTHING = 1e-6;

    private final Map<String, @Nullable Number> columns = new LinkedHashMap<>();

    Row count(String name, long count) {
        return value(name, count);
    }

    Row rate(String name, long part, long whole) {
        return rate(name, (double) part, (double) whole);
    }

    Row rate(String name, double part, double whole) {
        return value(name, whole > NOTHING ? Double.valueOf(part / whole) : null);
    }

    Row median(String name, List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        int count = sorted.size();
        return value(
                name, count == 0 ? null : Double.valueOf((sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2));
    }

    Row value(String name, @Nullable Number value) {
        columns.put(name, value);
        return this;
    }

    Map<String, @Nullable Number> columns() {
        return columns;
    }
}
