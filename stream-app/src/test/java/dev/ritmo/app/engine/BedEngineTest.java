package dev.ritmo.app.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.resampling.Resampler;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BedEngineTest {

    private static final List<Frame> FRAMES = Bedside.eventful().frames("bed", 250);
    private static final Run WHOLE = new Run().feed(FRAMES).finish();

    private static List<Frame> remapped(List<Frame> frames, String encounter, UnaryOperator<Chunk> change) {
        return frames.stream()
                .map(frame -> new Frame(
                        "bed", encounter, frame.chunks().stream().map(change).toList()))
                .toList();
    }

    private static Chunk shifted(Chunk chunk, Duration by) {
        return Chunk.of(chunk.channel(), chunk.startMicros() + Micros.of(by), chunk.samples());
    }

    @Test
    void windowsFollowTheSampleClock() {
        List<MeasuresEvent> windows = WHOLE.all(MeasuresEvent.class).stream()
                .filter(window -> window.channel().equals("C3"))
                .toList();
        assertThat(windows)
                .extracting(window -> Bedside.secondsOf(window.start()))
                .isEqualTo(IntStream.rangeClosed(0, 95).mapToObj(k -> 2.0 * k).toList());
        assertThat(windows)
                .allMatch(window -> window.end().equals(window.start().plusSeconds(10)));
        assertThat(WHOLE.all(Event.class)).extracting(Event::id).doesNotHaveDuplicates();
    }

    @Test
    void aWindowIsPublishedOnItsLastFrame() {
        assertThat(new Run().feed(FRAMES.subList(0, 39)).all(MeasuresEvent.class))
                .isEmpty();
        assertThat(new Run().feed(FRAMES.subList(0, 40)).all(MeasuresEvent.class))
                .hasSize(3);
    }

    @Test
    void aChangeThatChannelsShareIsOneEvent() {
        List<ChangeEvent> changes = WHOLE.all(ChangeEvent.class);
        assertThat(changes).extracting(ChangeEvent::channels).containsExactly(List.of("C3", "C4"), List.of("C3", "C4"));
        assertThat(changes.stream()
                        .mapToDouble(change -> Bedside.secondsOf(change.at()))
                        .toArray())
                .containsExactly(new double[] {80, 120}, within(1.0));
    }

    @Test
    void aShiftIsPhysiologicalAndAFlatLineTechnical() {
        assertThat(WHOLE.all(AlertEvent.class))
                .extracting(
                        AlertEvent::rule,
                        alert -> alert.state().key(),
                        alert -> alert.channels().contains("O1"))
                .containsExactlyInAnyOrder(
                        tuple("regularity-shift", "raised", false),
                        tuple("regularity-shift", "cleared", false),
                        tuple("signal-poor", "raised", true),
                        tuple("signal-poor", "cleared", true));
    }

    @Test
    void anInvalidSampleIsCountedAndBridged() {
        assertThat(WHOLE.all(MeasuresEvent.class))
                .filteredOn(window -> window.quality().validFraction() < 1)
                .allSatisfy(window -> {
                    assertThat(window.values().values()).hasSize(11).doesNotContainNull();
                    assertThat(window.quality().validFraction()).isEqualTo(0.999);
                })
                .extracting(window -> Bedside.secondsOf(window.start()))
                .containsExactly(42.0, 44.0, 46.0, 48.0, 50.0);
    }

    @ParameterizedTest
    @CsvSource({"clipped", "spikes", "gap", "flat"})
    void eachFaultOfTheOnlyChannelIsAnnouncedAndRaisesNothingPhysiological(String fault) {
        double[] x = Bedside.steady(1, 140);
        Random random = new Random(1);
        for (int i = 8000; i < x.length; i++) {
            x[i] = switch (fault) {
                case "clipped" -> Math.min(1, x[i]);
                case "spikes" -> x[i] + (random.nextDouble() < 0.3 ? 80 * random.nextGaussian() : 0);
                case "gap" -> i % 400 < 200 ? Double.NaN : x[i];
                default -> 3;
            };
        }
        Run run =
                new Run().feed(new Bedside().with("Cz", x).frames("bed", 1000)).finish();
        assertThat(run.all(AlertEvent.class))
                .extracting(AlertEvent::rule)
                .containsExactly("signal-poor", "cannot-analyse");
        assertThat(run.raisedAt("cannot-analyse").get(0)).isLessThanOrEqualTo(80 + 30);
        assertThat(run.all(ChangeEvent.class)).isEmpty();
        assertThat(run.all(MeasuresEvent.class))
                .last()
                .satisfies(window -> assertThat(window.quality().problems()).containsExactly(fault));
    }

    @Property(seed = "1", tries = 12)
    void theEventsDependOnNeitherFramingNorRestarts(@ForAll long seed) {
        Random random = new Random(seed);
        List<Frame> frames = Bedside.eventful()
                .frames("bed", List.of(40, 330, 1000, 7000, 30_000).get(random.nextInt(5)));
        if (random.nextBoolean()) {
            frames = frames.stream()
                    .flatMap(frame -> frame.chunks().stream().map(chunk -> new Frame("bed", "", List.of(chunk))))
                    .toList();
        }
        Run run = new Run();
        for (Frame frame : frames) {
            run.feed(List.of(frame));
            if (random.nextInt(frames.size()) < 15) {
                run.restart("");
            }
        }
        run.finish();
        assertThat(run.all(MeasuresEvent.class)).containsExactlyInAnyOrderElementsOf(WHOLE.all(MeasuresEvent.class));
        assertThat(run.all(ChangeEvent.class)).isEqualTo(WHOLE.all(ChangeEvent.class));
        assertThat(run.all(AlertEvent.class)).isEqualTo(WHOLE.all(AlertEvent.class));
    }

    @Test
    void theMeasuresDependOnNeitherTheDevicesRateNorItsUnit() {
        List<Map<String, Double>> means = new ArrayList<>();
        double[] fine = Resampler.between(100, 1000).resample(Bedside.steady(1, 60), 0, 60_000);
        for (double rateHz : new double[] {125, 173.61, 500}) {
            double[] x = Resampler.between(1000, rateHz).resample(fine, 0, (int) (60 * rateHz));
            Channel channel = new Channel("Cz", Kind.EEG, "", rateHz);
            Run run = new Run()
                    .feed(new Bedside()
                            .with(
                                    channel,
                                    Arrays.stream(x)
                                            .map(value -> value / rateHz / rateHz)
                                            .toArray())
                            .frames("bed", 1000));
            means.add(run.all(MeasuresEvent.class).stream()
                    .flatMap(window -> window.values().entrySet().stream())
                    .collect(
                            Collectors.groupingBy(Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue))));
        }
        assertThat(means)
                .allSatisfy(mean -> Stream.of("sampen", "apen", "permen", "lzc", "plzc", "dfa")
                        .forEach(measure -> assertThat(mean.get(measure))
                                .isCloseTo(means.get(0).get(measure), within(0.01))));
    }

    @Test
    void aDeviceWithAWrongYearLeavesTheOtherChannelsEventsAlone() {
        for (Duration error : List.of(Duration.ofDays(365), Duration.ofDays(-365))) {
            Run run = new Run()
                    .feed(remapped(
                            FRAMES, "", chunk -> chunk.channel().name().equals("O1") ? shifted(chunk, error) : chunk))
                    .finish();
            assertThat(run.all(ChangeEvent.class)).isEqualTo(WHOLE.all(ChangeEvent.class));
            assertThat(run.alerts())
                    .hasSize(4)
                    .containsAll(WHOLE.alerts().stream()
                            .filter(alert -> !alert.contains("O1"))
                            .toList());
        }
    }

    @Test
    void aRestartedChannelSaysSoOnItsNextWindow() {
        Run run = new Run()
                .feed(FRAMES.subList(0, 80))
                .feed(remapped(FRAMES.subList(80, 160), "", chunk -> shifted(chunk, Duration.ofHours(-1))));
        assertThat(run.all(MeasuresEvent.class))
                .filteredOn(window -> window.restart() != null)
                .extracting(MeasuresEvent::restart)
                .hasSize(3)
                .containsOnly(new MeasuresEvent.Restart("clock", Bedside.START.plusSeconds(20 - 3600)));
        assertThat(run.all(Output.Restarted.class)).hasSize(3);
    }

    @Test
    void aHeldFrameIsRefusedOnceWithItsOriginalEvenAfterARestart() {
        List<Frame> stray = remapped(FRAMES.subList(20, 21), "", chunk -> shifted(chunk, Duration.ofDays(400)));
        Run run = new Run().feed(FRAMES.subList(0, 20)).feed(stray).restart("").feed(FRAMES.subList(20, 22));
        assertThat(run.all(Output.Refuse.class)).singleElement().satisfies(refusal -> {
            assertThat(refusal.original()).isEqualTo(Encoding.JSON.encode(stray.get(0)));
            assertThat(refusal.cause()).isEqualTo(Refusal.STRAY);
        });
    }

    @Test
    void aFramePastALimitIsRefused() {
        Run run = new Run()
                .feed(List.of(new Frame("bed", "", List.of(Chunk.of(new Channel("rr", Kind.RR, "s", 1000), 0, 1, 2)))));
        assertThat(run.all(Output.Refuse.class))
                .extracting(Output.Refuse::cause)
                .containsExactly(Refusal.OVER_LIMIT);
        assertThat(run.engine().isEmpty()).isTrue();
    }

    @Test
    void aNewEncounterClearsAlertsAndForgetsBaselines() {
        Run run = new Run()
                .feed(remapped(FRAMES.subList(0, 420), "MRN 123", chunk -> chunk))
                .feed(remapped(FRAMES.subList(420, 500), "MRN 456", chunk -> chunk))
                .feed(remapped(FRAMES.subList(419, 420), "MRN 123", chunk -> chunk))
                .feed(FRAMES.subList(500, 520));
        assertThat(run.alerts()).hasSize(2).last().isEqualTo("regularity-shift new-encounter 105.0 [C3, C4]");
        assertThat(run.all(Output.Refuse.class))
                .extracting(Output.Refuse::cause)
                .containsExactly(Refusal.LATE);
        assertThat(run.all(Event.class).toString() + new String(run.engine().save(), ISO_8859_1))
                .doesNotContain("MRN");
    }

    @Test
    void aLargeRhythmIsOneSeizureAndANewUnitIsNone() {
        double[] x = Bedside.steady(1, 160);
        Bedside fit = new Bedside()
                .with(
                        "Cz",
                        IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] + (i < 10_000 ? 0 : 60 * Math.sin(0.2 * i)))
                                .toArray());
        List<Frame> rescaled = remapped(
                fit.frames("bed", 1000).subList(70, 100),
                "",
                chunk -> Chunk.of(
                        new Channel("Cz", Kind.EEG, "nV", 100),
                        chunk.startMicros(),
                        IntStream.range(0, 100)
                                .mapToDouble(i -> 1000 * (chunk.samples()[i] + 2 * Math.sin(0.06 * Math.PI * i)))
                                .toArray()));

        assertThat(new Run().feed(fit.frames("bed", 1000)).all(AlertEvent.class))
                .extracting(AlertEvent::rule)
                .containsExactly("seizure");
        assertThat(new Run()
                        .feed(fit.frames("bed", 1000).subList(0, 70))
                        .feed(rescaled)
                        .alerts())
                .isEmpty();
    }

    @Test
    void anEpisodeOutlivesAChangeOfWindowButNotTheRemovalOfItsRule() {
        String rule = "rules: {regularity-shift: {when: {measure: lzc, above: 0.8}}}";
        String shorter = "profiles: {all: {window: 6s, hop: 3s, " + rule + "}}";
        Run run = new Run("profiles: {all: {" + rule + "}}")
                .feed(FRAMES.subList(0, 420))
                .restart(shorter)
                .feed(FRAMES.subList(420, 440));
        assertThat(run.alerts()).hasSize(1);
        assertThat(run.all(MeasuresEvent.class))
                .last()
                .extracting(MeasuresEvent::start)
                .isEqualTo(Bedside.START.plusSeconds(102));
        run.restart("profiles: {all: {rules: {regularity-shift: {enabled: false}}}}");
        assertThat(run.alerts()).hasSize(2).last().isEqualTo("regularity-shift rule-changed 110.0 [C3, C4]");
    }

    @Test
    void anEpisodeWhoseBaselineIsDroppedDoesNotStayOpenForEver() {
        Run run = new Run()
                .feed(FRAMES.subList(0, 420))
                .restart("profiles: {all: {parameters: {m: 3}}}")
                .feed(FRAMES.subList(420, 800));
        assertThat(run.engine().activeAlerts()).isEmpty();
    }

    @Test
    void aStateOfAnUnknownVersionIsRefusedAndNotGuessedAt() {
        byte[] state = WHOLE.engine().save();
        state[0] = 3;
        assertThatThrownBy(() -> new Run().engine().restore(state)).hasMessageContaining("format version 3");
    }

    @Test
    void everyEventAndFrameMatchesItsPublishedSchemaAndDecodesAgain() throws IOException {
        Map<String, Schema> schemas = new HashMap<>();
        for (String type : List.of("measures", "change", "alert", "beats", "frame")) {
            // Closed here, so that a field that the schema does not describe fails.
            String text = new String(
                            Event.class
                                    .getResourceAsStream("/schemas/" + type + ".schema.json")
                                    .readAllBytes(),
                            UTF_8)
                    .replace("\"properties\": {\n", "\"additionalProperties\": false, \"properties\": {");
            schemas.put(
                    type,
                    SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                            .getSchema(text, InputFormat.JSON));
        }
        Run run = new Run("profiles: {eeg: {measures: [sampen, lle]}}")
                .feed(FRAMES)
                .feed(remapped(FRAMES.subList(0, 60), "", chunk -> shifted(chunk, Duration.ofDays(1))))
                .feed(new Ecg(250).sinus(30, 60).frames(1000))
                .feed(FurtherMeasuresTest.heartSounds(8).frames("bed", 1000))
                .listen(20);
        for (Event event : run.all(Event.class)) {
            JsonNode json = new ObjectMapper().readTree(EventJson.encode(event));
            assertThat(schemas.get(json.get("type").asText()).validate(json)).isEmpty();
            assertThat(EventJson.decode(EventJson.encode(event))).isEqualTo(event);
        }
        assertThat(schemas.get("frame").validate(new ObjectMapper().readTree(Encoding.JSON.encode(FRAMES.get(200)))))
                .isEmpty();
    }

    @Test
    void aFrameOfMoreWindowsThanATransactionCanTakeIsRefusedWhole() {
        Frame frame = new Frame(
                "bed",
                "",
                IntStream.range(0, 6)
                        .mapToObj(i -> Chunk.of(new Channel("slow" + i, Kind.OTHER, "", 1), 0, new double[3500]))
                        .toList());

        Run run = new Run().feed(List.of(frame)).finish();

        assertThat(run.all(Output.Refuse.class))
                .singleElement()
                .extracting(Output.Refuse::detail)
                .asString()
                .contains("10000 hops");
        assertThat(run.engine().isEmpty()).isTrue();
    }
}
