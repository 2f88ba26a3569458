package dev.ritmo.lab.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one recording's events, and makes a page of them that needs nothing else. Times in it are seconds from the
 * start.
 */
public final class Report implements Consumer<Event> {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern SLOT = Pattern.compile("/\\*\\{(\\w+)}\\*/");
    private static final int MOST_TREND_POINTS = 40_000;

    private record Alert(
            String bed,
            String rule,
            String priority,
            List<String> channels,
            double raised,
            @Nullable Double cleared,
            String why,
            String ending) {}

    private record Change(String bed, List<String> channels, double at, double jsd, double threshold) {}

    private final Path file;
    private final Instant start;
    private final int pointsAChannel;
    private final Map<List<String>, Trend> trends = new LinkedHashMap<>();
    private final Map<String, Alert> alerts = new LinkedHashMap<>();
    private final List<Change> changes = new ArrayList<>();
    private final Map<String, DoubleStream.Builder> beats = new TreeMap<>();

    /** Prepares the page of a recording that is run as if it began at {@code start}. */
    public Report(Recording recording, Instant start) {
        this.file = recording.file();
        this.start = start;
        this.pointsAChannel = Math.max(
                100, Math.min(2000, MOST_TREND_POINTS / recording.channels().size()));
    }

    @Override
    public void accept(Event event) {
        if (event instanceof MeasuresEvent window) {
            trends.computeIfAbsent(List.of(window.bed(), window.channel()), unused -> new Trend(window, pointsAChannel))
                    .add(seconds(window.end()), window);
        } else if (event instanceof BeatsEvent found) {
            found.times()
                    .forEach(time -> beats.computeIfAbsent(found.bed(), unused -> DoubleStream.builder())
                            .add(seconds(time)));
        } else if (event instanceof ChangeEvent change) {
            changes.add(new Change(
                    change.bed(), change.channels(), seconds(change.at()), change.jsd(), change.threshold()));
        } else if (event instanceof AlertEvent alert) {
            double at = seconds(alert.at());
            String summary = alert.evidence().summary();
            alerts.merge(
                    alert.episode(),
                    new Alert(
                            alert.bed(), alert.rule(), alert.priority().key(), alert.channels(), at, null, summary, ""),
                    (raised, unused) -> new Alert(
                            raised.bed(),
                            raised.rule(),
                            raised.priority(),
                            raised.channels(),
                            raised.raised(),
                            at,
                            raised.why(),
                            summary));
        }
    }

    /** Returns the page. It may be called once, with the recording opened afresh, for its waveforms. */
    public String page(Recording again, EngineSettings settings, double seconds) throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("name", String.valueOf(file.getFileName()));
        data.put("start", start.equals(Instant.EPOCH) ? "" : start.toString());
        data.put("seconds", seconds);
        data.put("alerts", alerts.values());
        data.put("changes", changes);
        data.put("trends", trends.values().stream().map(Trend::columns).toList());
        data.put(
                "beats",
                beats.entrySet().stream()
                        .map(bed -> Map.of(
                                "bed",
                                bed.getKey(),
                                "times",
                                bed.getValue().build().toArray()))
                        .toList());
        data.put("waves", Excerpts.of(again, start, seconds, momentsOfInterest(), settings));
        Map<String, String> parts = Map.of(
                // No text of the user's can then end the script that holds it.
                "data", JSON.writeValueAsString(data).replace("<", "\\u003c"),
                "style", resource(UPLOT + "dist/uPlot.min.css") + resource("report.css"),
                "script",
                        "/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n" + resource(UPLOT + "dist/uPlot.iife.min.js")
                                + "\n" + resource("report.js"));
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(parts.getOrDefault(slot.group(1), "")));
    }

    /** The most urgent first. */
    private List<Double> momentsOfInterest() {
        return Stream.concat(
                        Stream.of("high", "medium", "low")
                                .flatMap(priority -> alerts.values().stream()
                                        .filter(alert -> alert.priority().equals(priority)))
                                .map(Alert::raised),
                        changes.stream().map(Change::at))
                .toList();
    }

    private double seconds(Instant time) {
        return (double) Duration.between(start, time).toMillis() / 1000;
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
