package dev.ritmo.app.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Holds reports until every channel of the bed has reached their time, and lets them out in order of time.
 *
 * <p>This is what makes the bed's decisions the same however the samples were framed.
 */
final class Barrier {

    private final List<Report> waiting = new ArrayList<>();

    void add(Report report) {
        waiting.add(report);
    }

    List<Report> waiting() {
        return waiting;
    }

    /** Removes the reports that need not wait, as batches that each share one time. */
    List<List<Report>> release(Predicate<Report> mustWait) {
        if (waiting.isEmpty()) {
            return List.of();
        }
        Map<Boolean, List<Report>> parted = waiting.stream().collect(Collectors.partitioningBy(mustWait));
        waiting.clear();
        waiting.addAll(requireNonNull(parted.get(true)));
        return List.copyOf(requireNonNull(parted.get(false)).stream()
                .sorted(Comparator.comparing(report -> report.window().channel()))
                .collect(Collectors.groupingBy(Report::endMicros, TreeMap::new, Collectors.toList()))
                .values());
    }
}
