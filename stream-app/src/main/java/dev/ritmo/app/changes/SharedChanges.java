package dev.ritmo.app.changes;

import dev.ritmo.app.state.BedState.ChangeGroup;
import dev.ritmo.app.state.Report;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Micros;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes one event of a change that several channels of a bed find. */
public final class SharedChanges {

    /**
     * A published group is remembered for this many reaches, so that a channel that is slow to confirm adds no event.
     */
    private static final int REACHES_REMEMBERED = 8;

    private final String bed;
    private final Consumer<ChangeEvent> events;
    private final List<ChangeGroup> groups = new ArrayList<>();

    /** Creates the changes of a bed. */
    public SharedChanges(String bed, Consumer<ChangeEvent> events) {
        this.bed = bed;
        this.events = events;
    }

    /** Returns the state itself. */
    public List<ChangeGroup> groups() {
        return groups;
    }

    /** Takes windows of one time. A group is published when it has waited one reach, or has all {@code channels}. */
    public void observe(List<Report.Windowed> reports, long channels) {
        long now = Micros.of(reports.get(0).event().end());
        reports.forEach(report -> report.changes().forEach(found -> add(found, now)));
        for (int i = groups.size() - 1; i >= 0; i--) {
            ChangeGroup group = groups.get(i);
            if (group.published()
                    && isOnClockOf(group, reports)
                    && Math.abs(now - group.openedMicros())
                            > REACHES_REMEMBERED * first(group).reachMicros()) {
                groups.remove(i);
            }
        }
        groups.replaceAll(group -> {
            long waited = now - group.openedMicros();
            long reach = first(group).reachMicros();
            // A time far from the group's is another device's clock, and says nothing of how long the group has waited.
            boolean due = waited >= reach && (waited <= 2 * reach || isOnClockOf(group, reports));
            return !group.published() && (due || group.findings().size() >= channels) ? publish(group, now) : group;
        });
    }

    /** Publishes the groups that are still waiting. */
    public void flush() {
        groups.replaceAll(group -> group.published() ? group : publish(group, group.lastMicros()));
    }

    /** Publishes and forgets every group. */
    public void reset() {
        flush();
        groups.clear();
    }

    private static Report.Change first(ChangeGroup group) {
        return group.findings().get(0);
    }

    private static boolean isOnClockOf(ChangeGroup group, List<Report.Windowed> reports) {
        return reports.stream()
                .anyMatch(report -> report.event().channel().equals(first(group).channel()));
    }

    private void add(Report.Change found, long now) {
        for (int i = 0; i < groups.size(); i++) {
            ChangeGroup group = groups.get(i);
            if (found.reachMicros() == first(group).reachMicros()
                    && Math.abs(found.atMicros() - first(group).atMicros())
                            <= first(group).reachMicros()) {
                List<Report.Change> findings = Stream.concat(group.findings().stream(), Stream.of(found))
                        .toList();
                groups.set(i, new ChangeGroup(findings, group.openedMicros(), now, group.published()));
                return;
            }
        }
        groups.add(new ChangeGroup(List.of(found), now, now, false));
    }

    private ChangeGroup publish(ChangeGroup group, long now) {
        events.accept(eventOf(bed, group.findings(), now));
        return new ChangeGroup(group.findings(), group.openedMicros(), now, true);
    }

    /** Returns the event of a change that was found on one channel or more, and reported at that time. */
    public static ChangeEvent eventOf(String bed, List<Report.Change> findings, long now) {
        List<String> channels = findings.stream()
                .map(Report.Change::channel)
                .distinct()
                .sorted()
                .toList();
        long at = findings.stream().mapToLong(Report.Change::atMicros).sorted().toArray()[(findings.size() - 1) / 2];
        Report.Change clearest =
                Collections.max(findings, Comparator.comparingDouble(found -> found.jsd() / found.threshold()));
        return new ChangeEvent(
                Event.idOf("change", bed, channels, at),
                bed,
                channels,
                Micros.toInstant(at),
                Micros.toInstant(now),
                clearest.jsd(),
                clearest.threshold());
    }
}
