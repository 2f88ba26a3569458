package dev.ritmo.app.engine;

import dev.ritmo.app.state.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Holds reports until every channel of the bed has reached their time, and lets them out in order of time.
 *
 * <p>This is what makes the bed's decisions the same however the samples were framed.
 */
final class Barrier {

    private static final Comparator<Report> ORDER =
            Comparator.comparingLong(Report::endMicros).thenComparing(Report::channel);

    private final List<Report> waiting = new ArrayList<>();

    /** The channels that have a window here whose event has not gone out. */
    private final Set<String> withheld = new HashSet<>();

    void add(Report report) {
        waiting.add(report);
        if (report.window() != null && !report.window().published()) {
            withheld.add(report.channel());
        }
    }

    List<Report> waiting() {
        return waiting;
    }

    /** Says whether one of a channel's windows waits here unpublished, so that a later one must not overtake it. */
    boolean withholds(String channel) {
        return withheld.contains(channel);
    }

    /** Removes the reports that need not wait, as batches that each share one time. */
    List<List<Report>> release(Predicate<Report> mustWait) {
        if (waiting.isEmpty()) {
            return List.of();
        }
        List<Report> all = new ArrayList<>(waiting);
        all.sort(ORDER);
        waiting.clear();
        withheld.clear();
        List<List<Report>> batches = new ArrayList<>();
        List<Report> batch = List.of();
        for (Report report : all) {
            if (mustWait.test(report)) {
                add(report);
                continue;
            }
            if (batch.isEmpty() || batch.get(0).endMicros() != report.endMicros()) {
                batch = new ArrayList<>();
                batches.add(batch);
            }
            batch.add(report);
        }
        return batches;
    }
}
