package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every query of the dashboards, on a real Prometheus that has the shipped configuration and scrapes a demo. */
@Timeout(240)
class DashboardsIT {

    private static final Path SHIPPED =
            Path.of("../dashboards").toAbsolutePath().normalize();
    private static final Path PROMETHEUS = Path.of("/usr/bin/prometheus");
    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.+), (\\w+)\\)");

    /** As Grafana would fill them in for the bed with the seizure, and all its channels. */
    private static final Map<String, String> VARIABLES = Map.of(
            "$bed", "bed-1", "$measure", "hr", "$channel", ".+", "$__rate_interval", "20s", "$__interval", "10s");

    private final long startSeconds = Instant.now().getEpochSecond();
    private int port;

    @BeforeAll
    static void findPrometheus() {
        assumeTrue(Files.exists(PROMETHEUS), "Prometheus is not installed");
    }

    @Test
    void theRulesPassTheirOwnTests() throws Exception {
        Process promtool = new ProcessBuilder(
                        "promtool",
                        "test",
                        "rules",
                        SHIPPED.resolve("prometheus/rules.test.yml").toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(promtool.getInputStream().readAllBytes(), UTF_8)).contains("SUCCESS");
        assertThat(promtool.waitFor()).isZero();
    }

    @Test
    void everyPanelVariableAndAnnotationFindsData(@TempDir Path folder) throws Exception {
        port = EmbeddedBroker.freePort(0);
        int monitorPort = EmbeddedBroker.freePort(0);
        Files.copy(SHIPPED.resolve("prometheus/rules.yml"), folder.resolve("rules.yml"));
        Files.writeString(
                folder.resolve("prometheus.yml"),
                Files.readString(SHIPPED.resolve("prometheus/prometheus.yml"))
                        .replace("monitor:9470", "127.0.0.1:" + monitorPort)
                        .replace("5s", "1s"));
        Process prometheus = new ProcessBuilder(
                        PROMETHEUS.toString(),
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=data",
                        "--web.listen-address=127.0.0.1:" + port)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        // The seizure and its change come round every minute at this speed, so Prometheus cannot start too late for
        // them.
        Thread demo =
                new Thread(() -> Invocation.of("demo", "--speed", 6, "--http-port", monitorPort, "--kafka-port", 0));
        demo.start();
        try {
            Set<String> waiting = queries();
            assertThat(waiting).hasSizeGreaterThan(40);
            waiting.add("ALERTS{alertname=\"RitmoBedAlert\", bed=\"bed-1\", rule=\"seizure\", severity=\"critical\"}");
            await().atMost(Duration.ofSeconds(180))
                    .pollInterval(Duration.ofSeconds(3))
                    .ignoreException(ConnectException.class)
                    .untilAsserted(() -> {
                        for (String query : List.copyOf(waiting)) {
                            if (findsData(query)) {
                                waiting.remove(query);
                            }
                        }
                        assertThat(waiting).isEmpty();
                    });
            assertThat(findsData("ritmo_measure{measure=\"misspelt\"}")).isFalse();
        } finally {
            demo.interrupt();
            prometheus.destroyForcibly().waitFor();
            demo.join();
        }
    }

    private static Set<String> queries() throws IOException {
        Set<String> queries = new TreeSet<>();
        try (Stream<Path> files = Files.list(SHIPPED.resolve("grafana/dashboards"))) {
            for (Path file : files.toList()) {
                JsonNode dashboard = Invocation.parse(Files.readString(file));
                assertThat(dashboard.get("panels"))
                        .allMatch(panel -> !panel.path("description").asText().isEmpty()
                                && panel.at("/fieldConfig/defaults/unit").isTextual());
                queries.addAll(dashboard.findValuesAsText("expr"));
                queries.addAll(dashboard.get("templating").findValuesAsText("query"));
            }
        }
        return queries;
    }

    /** Over the whole run, as an alert need not be open just now. */
    private boolean findsData(String template) throws Exception {
        String query = template;
        for (Map.Entry<String, String> variable : VARIABLES.entrySet()) {
            query = query.replace(variable.getKey(), variable.getValue());
        }
        Matcher values = LABEL_VALUES.matcher(query);
        String route = values.matches()
                ? "label/" + values.group(2) + "/values?match%5B%5D=" + URLEncoder.encode(values.group(1), UTF_8)
                : "query_range?step=1&query=" + URLEncoder.encode(query, UTF_8);
        HttpResponse<String> answer = Pipeline.get(URI.create("http://127.0.0.1:" + port + "/api/v1/" + route
                + "&start=" + startSeconds + "&end=" + Instant.now().getEpochSecond()));
        assertThat(answer.statusCode()).as("%s: %s", query, answer.body()).isEqualTo(200);
        JsonNode data = Invocation.parse(answer.body()).get("data");
        return values.matches()
                ? !data.isEmpty()
                : data.findValues("values").stream()
                        .flatMap(JsonNode::valueStream)
                        .anyMatch(point -> !point.get(1).asText().equals("NaN"));
    }
}
