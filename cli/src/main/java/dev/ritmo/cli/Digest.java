package dev.ritmo.cli;

import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Micros;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One recording's events, for people: each change and alert, and each channel's mean measures over its good windows.
 */
final class Digest {

    private static final class Totals {
        private long windows;
        private long poor;
        private final Map<String, DoubleSummaryStatistics> measures = new HashMap<>();
    }

    private final Instant start;
    private final Table timeline = new Table(List.of("bed", "seconds", "event"));
    private final Map<List<String>, Totals> channels = new LinkedHashMap<>();
    private final Set<String> measures = new LinkedHashSet<>();
    private boolean eventful;

    Digest(Instant start) {
        this.start = start;
    }

    void add(Event event) {
        if (event instanceof MeasuresEvent window) {
            Totals totals = channels.computeIfAbsent(List.of(window.bed(), window.channel()), unused -> new Totals());
            totals.windows++;
            totals.poor += window.quality().poor() ? 1 : 0;
            measures.addAll(window.values().keySet());
            window.values().forEach((measure, value) -> {
                if (value != null && !window.quality().poor() && !window.holdsOver(measure)) {
                    totals.measures
                            .computeIfAbsent(measure, unused -> new DoubleSummaryStatistics())
                            .accept(value);
                }
            });
        } else if (!(event instanceof BeatsEvent)) {
            double seconds = (double) Micros.of(Duration.between(start, EventLines.timeOf(event))) / Micros.SECOND;
            timeline.add(List.of(event.bed(), Table.fixed(seconds, 1), EventLines.describe(event)));
            eventful = true;
        }
    }

    void print(PrintWriter out) {
        if (channels.isEmpty()) {
            return;
        }
        Table means = new Table(Stream.concat(Stream.of("bed", "channel", "windows", "poor"), measures.stream())
                .toList());
        channels.forEach((names, totals) -> {
            List<Object> row = new ArrayList<>(List.of(names.get(0), names.get(1), totals.windows, totals.poor));
            for (String measure : measures) {
                DoubleSummaryStatistics values = totals.measures.get(measure);
                row.add(values == null ? "-" : Table.fixed(values.getAverage(), 3));
            }
            means.add(row);
        });
        means.print(out);
        out.println(eventful ? "" : "\nNo changes or alerts.");
        timeline.print(out);
        out.println();
    }
}
