package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.changes.SharedChanges;
import dev.ritmo.app.leads.LeadComparison;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.windows.ChannelRanking;
import dev.ritmo.protocol.events.Event;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * What a bed's channels decide together, in order:
 *
 * <ol>
 *   <li>The {@link Barrier} puts their reports in order of time.
 *   <li>The {@link LeadComparison} finds the ECG leads that are detached, by the other leads and the pulse.
 *   <li>The {@link ChannelRanking} takes the one measure that reads several channels.
 *   <li>The {@link DerivedChannel} finds the beats, and reports on the rhythm as a channel of its own.
 *   <li>{@link SharedChanges} makes one event of each change.
 *   <li>{@link BedAlerts} judges the rules.
 * </ol>
 */
record BedStages(
        Barrier barrier,
        LeadComparison leads,
        DerivedChannel derived,
        SharedChanges changes,
        BedAlerts alerts,
        Consumer<Event> events) {

    /** Takes a channel's report. A window that needs nothing of the other channels is published at once. */
    void add(Report report) {
        Report.Windowed window = report.window();
        if (window != null && window.ranked() == null && !window.blank() && !barrier.withholds(report.channel())) {
            events.accept(window.event());
            barrier.add(new Report(report.channel(), report.endMicros(), window.asPublished(), report.second()));
        } else if (window != null || report.second() != null) {
            barrier.add(report);
        }
    }

    /** Decides on the reports that need not wait. {@code detecting} gives how many channels seek changes. */
    void decide(Predicate<Report> mustWait, LongSupplier detecting) {
        for (List<Report> released : barrier.release(mustWait)) {
            released.forEach(this::notePulse);
            List<Report> reports =
                    leads.compare(released, alerts.pulseRate(released.get(0).endMicros()) > 0);
            List<Report.Windowed> windows = ChannelRanking.complete(Report.windowsOf(reports));
            windows.stream().filter(window -> !window.published()).forEach(window -> events.accept(window.event()));
            derived.observe(reports);
            if (!windows.isEmpty()) {
                changes.observe(windows, detecting.getAsLong());
            }
            alerts.observe(windows.stream().map(Report.Windowed::event).toList(), Report.observationsOf(reports));
        }
    }

    private void notePulse(Report report) {
        Report.Second second = report.second();
        if (second != null && second.pulseRate() != null) {
            alerts.observePulse(report.channel(), report.endMicros(), second.pulseRate());
        }
    }
}
