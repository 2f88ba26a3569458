package dev.ritmo.app.ward;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.http.Request;
import dev.ritmo.app.http.WebServer;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/**
 * The routes of the live page and its API.
 *
 * <p>A stream has no queue. Its own thread takes the latest state whenever the last has been written, so a slow browser
 * only sees less.
 */
public final class WardSite implements AutoCloseable {

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");
    private static final List<String> ASSETS = List.of(
            "ward.css",
            "ward.js",
            "words.js",
            "traces.js",
            "trends.js",
            UPLOT + "uPlot.min.css",
            UPLOT + "uPlot.iife.min.js");

    private static final JsonMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();

    private static final int MOST_STREAMS = 64;
    private static final int MOST_TRACED_BEDS = 32;
    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_A_STATE = 4;
    private static final Duration LONGEST_CATCHING_UP = Duration.ofSeconds(10);

    private final WardFeed feed;
    private final BooleanSupplier keepsUp;
    private final Semaphore streams = new Semaphore(MOST_STREAMS);

    /** Adds the routes to a server. Nothing is read from Kafka until one of the API's is asked for.
     *
     * @param keepsUp whether the monitor is abreast of its input; if not, even its newest events are of old signal
     */
    public WardSite(WebServer server, Config config, Map<String, Object> consumerSettings, BooleanSupplier keepsUp) {
        this.keepsUp = keepsUp;
        feed = new WardFeed(config, consumerSettings);
        server.route("/", asset("index.html"));
        ASSETS.forEach(name -> server.route("/assets/" + name.substring(name.lastIndexOf('/') + 1), asset(name)));
        server.route("/api/beds", request -> reply(request, caughtUp().overview(keepsUp.getAsBoolean())));
        server.route("/api/bed", this::bed);
        server.route("/api/stream", this::stream);
    }

    @Override
    public void close() {
        feed.close();
    }

    private void bed(Request request) throws IOException, InterruptedException {
        Optional<BedView.Detail> detail = caughtUp()
                .detail(
                        request.parameter("bed").orElse(""),
                        request.parameter("channel").orElse(""));
        if (detail.isPresent()) {
            reply(request, detail.get());
        } else {
            request.refuse(404, "There is no such bed. Name one as /api/bed?bed=NAME.");
        }
    }

    private Ward caughtUp() throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_CATCHING_UP.toNanos();
        while (!feed.ward().isCurrent() && System.nanoTime() - deadline < 0) {
            Thread.sleep(50);
        }
        return feed.ward();
    }

    private void stream(Request request) throws IOException, InterruptedException {
        if (!streams.tryAcquire()) {
            request.refuse(503, "An instance serves " + MOST_STREAMS + " streams.");
            return;
        }
        try {
            Optional<String> bed = request.parameter("bed");
            Map<Trace, Long> sent = new WeakHashMap<>();
            List<String> traced = List.of();
            for (long tick = 0; tick > 0 || request.openStream(); tick++) {
                Ward ward = feed.ward();
                if (tick % TICKS_A_STATE == 0) {
                    Ward.Overview overview = ward.overview(keepsUp.getAsBoolean());
                    request.send("ward", json(overview));
                    traced = overview.beds().stream()
                            .map(BedView.Summary::bed)
                            .filter(name -> bed.isEmpty() || bed.get().equals(name))
                            .limit(MOST_TRACED_BEDS)
                            .toList();
                    Optional<BedView.Detail> detail = bed.flatMap(name ->
                            ward.detail(name, request.parameter("channel").orElse("")));
                    if (detail.isPresent()) {
                        request.send("bed", json(detail.get()));
                    }
                }
                sendWaves(
                        request,
                        traced.stream()
                                .flatMap(name -> ward.traces(name).stream().limit(bed.isPresent() ? Long.MAX_VALUE : 1))
                                .toList(),
                        sent);
                Thread.sleep(TICK.toMillis());
            }
        } finally {
            streams.release();
        }
    }

    private static void sendWaves(Request request, List<Trace> traces, Map<Trace, Long> sent) throws IOException {
        List<Trace.Stretch> stretches = new ArrayList<>();
        for (Trace trace : traces) {
            Trace.Stretch stretch = trace.since(sent.getOrDefault(trace, 0L));
            if (stretch != null) {
                sent.put(trace, stretch.first() + stretch.samples().size());
                stretches.add(stretch);
            }
        }
        if (!stretches.isEmpty()) {
            request.send("waves", json(stretches));
        }
    }

    private static void reply(Request request, Object value) throws IOException {
        request.reply(200, "application/json", json(value).getBytes(UTF_8));
    }

    private static String json(Object value) throws JsonProcessingException {
        return JSON.writeValueAsString(value);
    }

    private static WebServer.Route asset(String name) {
        return request -> {
            try (InputStream in = Objects.requireNonNull(WardSite.class.getResourceAsStream(name), name)) {
                request.reply(
                        200,
                        TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8",
                        in.readAllBytes());
            }
        };
    }
}
