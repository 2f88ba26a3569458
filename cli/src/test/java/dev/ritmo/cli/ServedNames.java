package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The public names that a running monitor shows: its topics, the fields of its events, its routes with the fields of
 * their answers, and its metrics with their labels. The monitor is whichever Ritmo is on the class path. It is given a
 * ward that brings out every optional field, and is looked at in mid-episode.
 */
final class ServedNames {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    /** The first bed's seizure is open for 20 s from then, and the second's loose lead is past. */
    private static final int MID_EPISODE_SECONDS = 156;

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    /** A costly measure is held between its windows. Silence must not supersede the episodes that are to be seen. */
    private static final String PROFILES = """
            {all: {rules: {signal-lost: {for: 10m}}}, other: {window: 4s, measures: [fuzzyen]}}""";

    private static final List<String> PLAIN_ROUTES = List.of(
            "/",
            "/health/live",
            "/health/ready",
            "/assets/ward.css",
            "/assets/ward.js",
            "/assets/words.js",
            "/assets/traces.js",
            "/assets/trends.js",
            "/assets/uPlot.min.css",
            "/assets/uPlot.iife.min.js");
    private static final List<String> JSON_ROUTES =
            List.of("/api/beds", "/api/bed?bed=bed-1&channel=C3", "/api/bed?bed=bed-2");
    private static final String STREAM_ROUTE = "/api/stream?bed=bed-1&channel=C3";

    /** The keys of these objects are measures, which depend on the profile. */
    private static final Set<String> BY_MEASURE = Set.of("reasons", "held");

    private static final Pattern SERIES = Pattern.compile("^(\\w+)(?:\\{(.*)})? \\S+$");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    private final SortedSet<String> names = new TreeSet<>();
    private final Pipeline pipeline;

    private ServedNames(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Writes all the names, declared and served, to a file. The arguments are a broker, that file and a new folder. */
    public static void main(String[] args) throws Exception {
        Path file = Path.of(args[1]).toAbsolutePath();
        assertThat(DeclaredNames.keysLeftOut(Release.resource("every-key.yaml")))
                .as("keys that every-key.yaml lacks")
                .isEmpty();
        SortedSet<String> names = DeclaredNames.all();
        names.addAll(all(args[0], Files.createDirectory(Path.of(args[2]))));
        Files.write(file, names);
        System.exit(0);
    }

    /** The broker must be new, as all its topics are taken for the monitor's. */
    static SortedSet<String> all(String broker, Path folder) throws Exception {
        try (Pipeline pipeline = new Pipeline(broker, folder, PROFILES);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker))) {
            ServedNames served = new ServedNames(pipeline);
            served.watchWard();
            String prefix =
                    Config.load(pipeline.configFile(), Map.of()).topics().prefix();
            admin.listTopics()
                    .names()
                    .get()
                    .forEach(topic -> served.names.add("topic " + topic.replace(prefix, "ritmo")));
            return served.names;
        }
    }

    private void watchWard() throws Exception {
        pipeline.send("rubbish", List.of(new byte[] {1, 2, 3}));
        send(oddBed());
        List<SimulatedBed> beds = SimulatedBed.ward(2, 1, START, Duration.ofSeconds(1));
        beds.forEach(bed ->
                send(Stream.generate(bed::next).limit(MID_EPISODE_SECONDS).toList()));
        pipeline.await("measures", windows -> has(windows, "odd", "\"restart\""));

        // Gauges and live values go when a bed falls silent, so each look follows a new window. The first look also
        // starts the page's consumer, which a busy machine may be slow to do.
        for (int second = MID_EPISODE_SECONDS + 2; second <= MID_EPISODE_SECONDS + 6; second += 2) {
            String end = "\"end\":\"" + START.plusSeconds(second) + "\"";
            for (SimulatedBed bed : beds) {
                send(List.of(bed.next(), bed.next()));
                pipeline.await("measures", windows -> has(windows, bed.name(), end));
            }
            addMetrics(request("/metrics"));
            for (String route : JSON_ROUTES) {
                addFields("answer " + route + " ", Invocation.parse(request(route)));
            }
        }
        for (String route : PLAIN_ROUTES) {
            request(route);
        }
        addStream(Stream.generate(beds.get(0)::next).iterator());
        addRecords();
    }

    private void addRecords() {
        pipeline.await("alerts", alerts -> has(alerts, "bed-1", "\"seizure\""));
        for (String topic : Committed.EVENT_TOPICS) {
            for (ConsumerRecord<String, byte[]> record : pipeline.await(topic, records -> !records.isEmpty())) {
                JsonNode event = Invocation.parse(Committed.text(record));
                addFields("event " + topic + " " + event.path("type").asText() + " ", event);
            }
        }
        pipeline.await("dead-letters", letters -> !letters.isEmpty())
                .get(0)
                .headers()
                .forEach(header -> names.add("header dead-letters " + header.key()));
    }

    private static boolean has(List<ConsumerRecord<String, byte[]>> records, String bed, String text) {
        return records.stream()
                .anyMatch(record ->
                        bed.equals(record.key()) && Committed.text(record).contains(text));
    }

    private void send(List<Frame> frames) {
        pipeline.send(
                frames.get(0).bed(),
                frames.stream().map(Encoding.PROTOBUF::encode).toList());
    }

    /** Heart sounds, and a channel that changes its rate and is then constant, so that its measure is undefined. */
    private static List<Frame> oddBed() {
        Random random = new Random(1);
        double[] sounds = new double[2000 * 9];
        Arrays.setAll(
                sounds,
                i -> thump(i / 2000.0 % 0.8 - 0.2)
                        + 0.7 * thump(i / 2000.0 % 0.8 - 0.5)
                        + 0.02 * random.nextGaussian());
        long start = Micros.of(START);
        return Stream.of(
                        Chunk.of(new Channel("PCG", Kind.PCG, "", 2000), start, sounds),
                        Chunk.of(
                                new Channel("RESP", Kind.OTHER, "", 100),
                                start,
                                random.doubles(900).toArray()),
                        Chunk.of(new Channel("RESP", Kind.OTHER, "", 125), start + 9 * Micros.SECOND, new double[1250]))
                .flatMap(chunk -> new Frame("odd", "", List.of(chunk)).cut(Duration.ofSeconds(1)).stream())
                .sorted(Comparator.comparingLong(Frame::startMicros))
                .toList();
    }

    private static double thump(double seconds) {
        return Math.exp(-seconds * seconds / 0.001) * Math.sin(400 * seconds);
    }

    private String request(String route) throws Exception {
        HttpResponse<String> response = pipeline.get(route);
        addRoute(route, response);
        return response.body();
    }

    private void addRoute(String route, HttpResponse<?> response) {
        names.add("route " + route + " " + response.statusCode() + " "
                + response.headers().firstValue("Content-Type").orElse("").replaceAll(";.*", ""));
    }

    /** Reads server-sent events until there have been waves, or until many have come without any. */
    private void addStream(Iterator<Frame> more) throws Exception {
        HttpResponse<Stream<String>> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(pipeline.url(STREAM_ROUTE)))
                                .build(),
                        HttpResponse.BodyHandlers.ofLines());
        addRoute(STREAM_ROUTE, response);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (Stream<String> body = response.body()) {
            String event = "";
            for (Iterator<String> lines = body.iterator(); lines.hasNext() && System.nanoTime() < deadline; ) {
                String line = lines.next();
                if (line.startsWith("event:")) {
                    event = line.substring("event:".length()).strip();
                    names.add("stream " + event);
                } else if (line.startsWith("data:") && event.equals("waves")) {
                    addFields("stream waves ", Invocation.parse(line.substring("data:".length())));
                    return;
                } else if (line.startsWith("data:") && event.equals("ward")) {
                    send(List.of(more.next()));
                }
            }
        }
    }

    /** A field is named by its path and its JSON type. Events inside an answer are those of the topics. */
    private void addFields(String path, JsonNode node) {
        if (node.isArray()) {
            node.forEach(item -> addFields(path + "[]", item));
        } else if (node.isObject() && !path.startsWith("event") && node.has("type") && node.has("id")) {
            names.add(path + " " + node.get("type").asText() + " event");
        } else if (node.isObject()) {
            boolean byMeasure = BY_MEASURE.stream().anyMatch(path::endsWith)
                    || (path.endsWith("values") && !path.startsWith("event"));
            node.properties()
                    .forEach(field -> addFields(path + "." + (byMeasure ? "*" : field.getKey()), field.getValue()));
        }
        addType(path, node);
    }

    private void addType(String path, JsonNode node) {
        // Whether an answer's list of plain values is empty depends on the moment of asking.
        boolean momentary = path.endsWith("[]") && !path.startsWith("event");
        if (node.isValueNode() && !node.isNull() && !momentary) {
            names.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        } else if (node.isContainerNode() && !path.endsWith(" ") && !path.endsWith("[]")) {
            names.add(path + (node.isArray() ? " array" : " object"));
        }
    }

    /** Ritmo's own metrics with their types and labels, and the prefixes of its libraries'. */
    private void addMetrics(String scrape) {
        for (String line : scrape.lines().toList()) {
            Matcher series = SERIES.matcher(line);
            if (line.startsWith("# TYPE ritmo_")) {
                names.add("metric " + line.substring("# TYPE ".length()));
            } else if (series.matches() && line.startsWith("ritmo_")) {
                names.add("series " + series.group(1));
                LABEL.matcher(String.valueOf(series.group(2)))
                        .results()
                        .forEach(label -> names.add("series " + series.group(1) + " " + label.group(1)));
            } else if (series.matches()) {
                names.add("series " + line.substring(0, line.indexOf('_')) + "_*");
            }
        }
    }
}
