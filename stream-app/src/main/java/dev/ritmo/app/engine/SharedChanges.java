package dev.ritmo.app.engine;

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
final class SharedChanges {

    /**
     * A published group is remembered for this many reaches, so that a channel that is slow to confirm adds no event.
     */
    private static final int REACHES_REMEMBERED = 8;

    /** The findings of one change. The first was reported at {@code openedMicros}. */
    record Group(List<Report.Found> findings, long openedMicros, long lastMicros, boolean published) {

        Report.Found first() {
            return findings.get(0);
        }
    }

    private final String bed;
    private final Consumer<ChangeEvent> events;
    private final List<Group> groups = new ArrayList<>();

    SharedChanges(String bed, Consumer<ChangeEvent> events) {
        this.bed = bed;
        this.events = events;
    }

    List<Group> groups() {
        return groups;
    }

    /** Takes reports of one time. A group is published when it has waited one reach, or has all {@code channels}. */
    void observe(List<Report> reports, long channels) {
        long now = reports.get(0).endMicros();
        reports.forEach(report -> report.changes().forEach(found -> add(found, now)));
        for (int i = groups.size() - 1; i >= 0; i--) {
            Group group = groups.get(i);
            if (group.published()
                    && isOnClockOf(group, reports)
                    && Math.abs(now - group.openedMicros())
                            > REACHES_REMEMBERED * group.first().reachMicros()) {
                groups.remove(i);
            }
        }
        groups.replaceAll(group -> {
            long waited = now - group.openedMicros();
            long reach = group.first().reachMicros();
            // A time far from the group's is another device's clock, and says nothing of how long the group has waited.
            boolean due = waited >= reach && (waited <= 2 * reach || isOnClockOf(group, reports));
            return !group.published() && (due || group.findings().size() >= channels) ? publish(group, now) : group;
        });
    }

    /** Publishes the groups that are still waiting. */
    void flush() {
        groups.replaceAll(group -> group.published() ? group : publish(group, group.lastMicros()));
    }

    /** Publishes and forgets every group. */
    void reset() {
        flush();
        groups.clear();
    }

    private static boolean isOnClockOf(Group group, List<Report> reports) {
        return reports.stream()
                .anyMatch(
                        report -> report.window().channel().equals(group.first().channel()));
    }

    private void add(Report.Found found, long now) {
        for (int i = 0; i < groups.size(); i++) {
            Group group = groups.get(i);
            if (found.reachMicros() == group.first().reachMicros()
                    && Math.abs(found.atMicros() - group.first().atMicros())
                            <= group.first().reachMicros()) {
                List<Report.Found> findings = Stream.concat(group.findings().stream(), Stream.of(found))
                        .toList();
                groups.set(i, new Group(findings, group.openedMicros(), now, group.published()));
                return;
            }
        }
        groups.add(new Group(List.of(found), now, now, false));
    }

    private Group publish(Group group, long now) {
        events.accept(eventOf(bed, group.findings(), now));
        return new Group(group.findings(), group.openedMicros(), now, true);
    }

    static ChangeEvent eventOf(String bed, List<Report.Found> findings, long now) {
        List<String> channels =
                findings.stream().map(Report.Found::channel).distinct().sorted().toList();
        long at = findings.stream().mapToLong(Report.Found::atMicros).sorted().toArray()[(findings.size() - 1) / 2];
        Report.Found clearest =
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
