package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.Output;
import dev.ritmo.app.metrics.Meters;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTopologyTest {

    private static final String BED = "icu \"1\"";
    private static final List<Frame> FRAMES = Bedside.eventful().frames(BED, 250);
    private static final Config CONFIG = Config.parse("clock: {forgetAfter: 1m}", Map.of());

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final AtomicLong listenedMillis = new AtomicLong();
    private final Backlog backlog = new Backlog() {
        @Override
        public long listenedMillis(int partition) {
            return listenedMillis.get();
        }

        @Override
        public long reroutedUntilMillis(int partition) {
            return Bedside.START.toEpochMilli() + listenedMillis.get();
        }
    };
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path state) {
        Properties settings = new Properties();
        settings.put("application.id", "ritmo");
        settings.put("state.dir", state.toString());
        driver = new TopologyTestDriver(
                new MonitorTopology(
                                CONFIG, new Meters(registry, CONFIG, System::currentTimeMillis), backlog, 1, 100_000)
                        .build(),
                settings,
                Bedside.START);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private void send(String key, byte[] value) {
        driver.createInputTopic("ritmo.frames", new StringSerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(key, value, new RecordHeaders().add("gateway", new byte[] {7})));
    }

    private void send(List<Frame> frames) {
        frames.forEach(frame -> send(frame.bed(), Encoding.PROTOBUF.encode(frame)));
    }

    private List<TestRecord<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private void pass(int seconds, boolean listening) {
        for (int i = 0; i < seconds; i++) {
            listenedMillis.addAndGet(listening ? 1000 : 0);
            driver.advanceWallClockTime(Duration.ofSeconds(1));
        }
    }

    private KeyValueStore<String, byte[]> store() {
        return driver.getKeyValueStore(MonitorTopology.STORE);
    }

    private static String header(TestRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Test
    void eachEventGoesToItsTopicKeyedByBed() {
        send(FRAMES);
        Map.of("measures", "measures", "changes", "change", "alerts", "alert")
                .forEach((topic, type) -> assertThat(read("ritmo." + topic))
                        .isNotEmpty()
                        .allMatch(record -> record.key().equals(BED)
                                && new String(record.value(), UTF_8).startsWith("{\"type\":\"" + type + "\"")));
        assertThat(read("ritmo.dead-letters")).isEmpty();
    }

    @Test
    void deadLettersKeepTheOriginalBytesAndNameTheCause() {
        byte[] admission = "MSH|^~\\&|||||||ADT^A01|1|P|2.6".getBytes(UTF_8);
        send("a", new byte[] {1, 2, 3});
        send("b", null);
        send(null, admission);

        List<TestRecord<String, byte[]>> letters = read("ritmo.dead-letters");
        assertThat(letters)
                .extracting(
                        TestRecord::key,
                        TestRecord::value,
                        letter -> header(letter, "ritmo.cause"),
                        letter -> header(letter, "ritmo.source"),
                        letter -> header(letter, "gateway"))
                .containsExactly(
                        tuple("a", new byte[] {1, 2, 3}, "malformed", "ritmo.frames/0/0", "\7"),
                        tuple("b", null, "malformed", "ritmo.frames/0/1", "\7"),
                        tuple(null, admission, "unsupported", "ritmo.frames/0/2", "\7"));
        assertThat(header(letters.get(2), "ritmo.detail")).contains("must be ORU");
        assertThat(registry.scrape()).contains("ritmo_dead_letters_total{cause=\"malformed\"} 2.0");
    }

    @Test
    void onlyRecordsThatAreNotKeyedByTheirBedAreRerouted() {
        send(FRAMES.subList(0, 10));
        send(BED, Format.FHIR.encode(FRAMES.get(10)));
        assertThat(read("ritmo.frames-by-bed")).isEmpty();

        send(null, Encoding.PROTOBUF.encode(FRAMES.get(11)));
        send(
                "MRN40417",
                new String(Format.HL7.encode(FRAMES.get(12)), UTF_8)
                        .replace("PID|||", "PID|||||Quill")
                        .getBytes(UTF_8));

        assertThat(read("ritmo.frames-by-bed")).hasSize(2).allSatisfy(record -> {
            assertThat(record.key()).isEqualTo(BED);
            assertThat(record.value()).asString(UTF_8).doesNotContain("Quill", "40417");
        });
        assertThat(registry.scrape()).contains("ritmo_frames_total 13.0", "ritmo_rerouted_total 2.0");
    }

    @Test
    void aNewPatientInAMessageClearsTheBedsAlerts() {
        for (int i = 0; i < 420; i++) {
            send(
                    BED,
                    Format.HL7_VITAL.encode(new Frame(
                            BED, i < 410 ? "MRN1" : "MRN2", FRAMES.get(i).chunks())));
        }

        assertThat(read("ritmo.alerts"))
                .extracting(alert -> new String(alert.value(), UTF_8))
                .hasSize(2)
                .noneMatch(alert -> alert.contains("MRN"))
                .last()
                .asString()
                .contains("\"state\":\"cleared\"", "encounter");
    }

    @Test
    void aDeadLetterTooLargeForItsTopicIsCutAndSaysSo() {
        send("a", new byte[200_000]);
        TestRecord<String, byte[]> letter = read("ritmo.dead-letters").get(0);
        assertThat(letter.value()).hasSizeBetween(1, 100_000);
        assertThat(Integer.parseInt(header(letter, "ritmo.truncated"))).isGreaterThan(200_000);
    }

    @Test
    void silenceCountsOnlyWhileTheMonitorKeepsUp() {
        send(FRAMES.subList(0, 60));
        pass(600, false);
        assertThat(read("ritmo.alerts")).isEmpty();
        pass(13, true);
        assertThat(read("ritmo.alerts"))
                .singleElement()
                .satisfies(alert -> assertThat(new String(alert.value(), UTF_8)).contains("signal-lost"));
    }

    @Test
    void metersShowWhatIsCurrentAndGoWhenTheBedDoes() {
        String labels = "bed=\"icu \\\"1\\\"\"";
        send(FRAMES.subList(0, 580));
        assertThat(registry.scrape())
                .contains(
                        "ritmo_measure{" + labels + ",channel=\"C3\",measure=\"sampen\"}",
                        "ritmo_signal_poor{" + labels + ",channel=\"O1\"} 1.0")
                .contains(
                        "ritmo_alerts_active{" + labels + ",priority=\"low\",rule=\"signal-poor\"} 1.0",
                        "ritmo_changes_total{" + labels + "} 2.0")
                .contains("ritmo_frames_total 580.0", "ritmo_latency_seconds_bucket")
                .doesNotContain("ritmo_measure{" + labels + ",channel=\"O1\"");
        pass(15, true);
        assertThat(registry.scrape()).doesNotContain("ritmo_measure{").contains("rule=\"signal-lost\"} 1.0");
        pass(60, true);
        assertThat(registry.scrape()).doesNotContain(labels);
        assertThat(Journal.beds(store())).isEmpty();
    }

    @Test
    void aBedReopenedFromItsSnapshotAndLogCarriesOnUnchanged() {
        List<Output> undisturbed = new ArrayList<>();
        BedEngine engine = new BedEngine(BED, CONFIG.engine(), undisturbed::add);
        List<Output> reopened = new ArrayList<>();
        StoredBed bed = null;
        for (int i = 0; i < FRAMES.size(); i++) {
            bed = i % 53 == 0 ? new StoredBed(BED, CONFIG.engine(), store()) : bed;
            byte[] original = new ReceivedRecord("", null, Encoding.PROTOBUF.encode(FRAMES.get(i)), List.of()).encode();
            engine.accept(FRAMES.get(i), original);
            bed.accept(FRAMES.get(i), original);
            reopened.addAll(bed.commit(original));
        }
        assertThat(reopened).anyMatch(StoredBed::isAlert).isEqualTo(undisturbed);
    }

    /**
     * The store as format version 1 left it after the first 425 frames: a snapshot with an open episode, and
     * a log that ends in a stray frame. The file must never be written again.
     */
    @Test
    void aStoreOfVersionOneOpensWhole() throws IOException {
        try (InputStream golden = getClass().getResourceAsStream("store-v1.cbor")) {
            new CBORMapper()
                    .readValue(golden, new TypeReference<Map<String, byte[]>>() {})
                    .forEach(store()::put);
        }
        send(FRAMES.subList(425, FRAMES.size()));

        assertThat(read("ritmo.measures"))
                .hasSize(2 * (96 - 49) + (88 - 49))
                .first()
                .satisfies(window -> assertThat(new String(window.value(), UTF_8))
                        .contains("\"start\":\"2026-01-01T00:01:38Z\"", "\"validFraction\":1.0", "\"jsd\""));
        assertThat(read("ritmo.dead-letters"))
                .extracting(letter -> header(letter, "ritmo.cause"))
                .containsExactly("stray");
        assertThat(read("ritmo.alerts"))
                .extracting(alert -> new String(alert.value(), UTF_8))
                .filteredOn(alert -> alert.contains("regularity-shift"))
                .singleElement()
                .asString()
                .contains("\"reason\":\"recovered\"", "\"episode\":\"731a4ab3443016acff90ce728ea1d8ce\"");
    }

    @Test
    void anAlertThatNewRulesFindInTheLogIsPublished() {
        send(FRAMES.subList(0, 60));
        Config stricter =
                Config.parse("profiles: {all: {rules: {always: {when: {measure: lzc, above: 0}}}}}", Map.of());
        assertThat(new StoredBed(BED, stricter.engine(), store()).elapse(Duration.ZERO))
                .singleElement()
                .matches(StoredBed::isAlert);
        assertThat(new StoredBed(BED, stricter.engine(), store()).elapse(Duration.ZERO))
                .isEmpty();
    }

    @Test
    void theChangelogCarriesUnderThreeTimesTheInputInRecordsThatABrokerTakes() {
        Bedside wide = new Bedside();
        for (int channel = 0; channel < 32; channel++) {
            wide.with(
                    "e" + channel,
                    Arrays.stream(Bedside.steady(channel, 300))
                            .map(value -> Math.rint(100 * value))
                            .toArray());
        }
        List<Frame> frames = wide.frames(BED, 250);
        send(frames);
        IntSummaryStatistics changelog = read("ritmo-beds-changelog").stream()
                .mapToInt(record -> record.value() == null ? 0 : record.value().length)
                .summaryStatistics();
        assertThat(changelog.getSum())
                .isBetween(
                        1L,
                        3L
                                * frames.stream()
                                        .mapToInt(frame -> Encoding.PROTOBUF.encode(frame).length)
                                        .sum());
        assertThat(changelog.getMax()).isLessThan(1_000_000);
    }
}
