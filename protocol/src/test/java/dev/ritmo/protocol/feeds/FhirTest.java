package dev.ritmo.protocol.feeds;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FhirTest {

    private static final String SAMPLED = """
            "valueSampledData": {"origin": {"value": 10, "unit": "mV"}, "period": 4, "factor": 0.5, "dimensions": 1, "data": "2 -4 E L U 0.5"}""";

    private static final String LEAD = """
            "code": {"coding": [{"system": "http://loinc.org", "code": "1"}, {"system": "urn:iso:std:iso:11073:10101", "code": "131330"}]}""";

    private static final String OBSERVATION = """
            {"status": "final", "subject": {"reference": "Patient/p40417", "display": "Ada Quill"}, "resourceType": "Observation",
             "device": {"reference": "Device/m7"}, "effectiveDateTime": "2026-03-01T13:00:00.25+01:00", %s, %s}
            """.formatted(LEAD, SAMPLED);

    private static Decoded decode(String json) {
        return new Decoder(FeedSettings.DEFAULTS).decode(json.getBytes(UTF_8), "", "");
    }

    private static Frame frame(String json) {
        Decoded decoded = decode(json);
        assertThat(decoded.fault()).isNull();
        return decoded.frames().get(0);
    }

    private static String bundle(String... resources) {
        return Stream.of(resources)
                .map(resource -> "{\"resource\":" + resource + "}")
                .collect(Collectors.joining(",", "{\"resourceType\": \"Bundle\", \"entry\": [", "]}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"period\": 4",
                "\"interval\": 4, \"intervalUnit\": \"ms\"",
                "\"interval\": 0.004, \"intervalUnit\": \"s\""
            })
    void aValueIsOriginPlusFactorTimesDatumInR4AndR5(String period) {
        Frame frame = frame(OBSERVATION.replace("\"period\": 4", period));

        assertThat(frame.bed()).isEqualTo("m7");
        assertThat(frame.chunks()).singleElement().satisfies(wave -> {
            assertThat(wave.channel()).isEqualTo(new Channel("II", Kind.ECG, "mV", 250));
            assertThat(Micros.toInstant(wave.startMicros())).isEqualTo("2026-03-01T12:00:00.25Z");
            assertThat(wave.samples()).containsExactly(11, 8, NaN, NaN, NaN, 10.25);
        });
        assertThat(new String(Encoding.JSON.encode(frame), UTF_8)).doesNotContain("40417", "Quill");
    }

    @ParameterizedTest
    @ValueSource(strings = {"T12:00:00.25Z", " 13:00:00.25+0100", "T12:00:00.25"})
    void aTimeMayBeWrittenLoosely(String time) {
        assertThat(Micros.toInstant(
                        frame(OBSERVATION.replace("T13:00:00.25+01:00", time)).startMicros()))
                .isEqualTo("2026-03-01T12:00:00.25Z");
    }

    @Test
    void dimensionsAreInterleaved() {
        assertThat(frame(OBSERVATION.replace("\"dimensions\": 1", "\"dimensions\": 2"))
                        .chunks())
                .extracting(wave -> wave.channel().name(), wave -> Arrays.toString(wave.samples()))
                .containsExactly(tuple("II 1", "[11.0, NaN, NaN]"), tuple("II 2", "[8.0, NaN, 10.25]"));
    }

    @Test
    void wavesMayBeComponents() {
        String components =
                "\"component\": [{%s, %s}, {\"code\": {\"text\": \"C3\"}, %2$s}, {\"valueQuantity\": {\"value\": 72}}]"
                        .formatted(LEAD, SAMPLED);

        assertThat(frame(OBSERVATION.replace(SAMPLED, components)).chunks())
                .extracting(
                        wave -> wave.channel().name(), wave -> wave.channel().kind())
                .containsExactly(tuple("II", Kind.ECG), tuple("C3", Kind.EEG));
    }

    @Test
    void aBundleGivesEachBedsWavesInOrderOfTime() {
        Decoded decoded = decode(bundle(
                OBSERVATION.replace(":00.25", ":01.25"),
                OBSERVATION.replace("m7", "m8"),
                OBSERVATION.replace("final", "entered-in-error").replace("m7", "m9"),
                OBSERVATION,
                "{\"resourceType\": \"Device\", \"id\": \"m7\", \"location\": {\"reference\": \"Location/icu-4\"}}"));

        assertThat(decoded.frames())
                .extracting(Frame::bed, frame -> frame.startMicros() % 60_000_000)
                .containsExactly(tuple("icu-4", 250_000L), tuple("icu-4", 1_250_000L), tuple("m8", 250_000L));
    }

    @Test
    void theKeyIsTheBedOnlyWhenTheSettingsSaySo() {
        byte[] placeless = OBSERVATION.replace("device", "performer").getBytes(UTF_8);

        assertThat(new Decoder(FeedSettings.DEFAULTS)
                        .decode(placeless, "", "p40417")
                        .fault()
                        .detail())
                .contains("set feeds.bed to key");
        assertThat(new Decoder(FeedSettings.DEFAULTS.withBed(FeedSettings.BedName.KEY))
                        .decode(placeless, "", "icu-2")
                        .frames())
                .extracting(Frame::bed)
                .containsExactly("icu-2");
    }

    @Test
    void anotherSubjectIsAnotherEncounter() {
        assertThat(frame(OBSERVATION).encounter())
                .isNotEmpty()
                .isNotEqualTo(frame(OBSERVATION.replace("40417", "40418")).encounter());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "E L U;Quill;value 3 of data",
                "\"period\": 4;\"period\": 0;period must be a positive",
                "\"period\": 4;\"offsets\": \"1\";offsets are not read",
                "\"dimensions\": 1;\"dimensions\": 2000000000;dimensions must be",
                "\"dimensions\": 1;\"dimensions\": 4;no multiple",
                "T13:00:00.25+01:00;;a date and a time",
                "\"Observation\";\"Patient\";Observation or Bundle",
                "\"code\": {;\"code\": Quill {;valid JSON"
            })
    void aFaultNamesItsCauseAndQuotesNothing(String good, String bad, String detail) {
        Decoded decoded = decode(OBSERVATION.replace(good, Objects.toString(bad, "")));

        assertThat(decoded.frames()).isEmpty();
        assertThat(decoded.fault().detail()).contains(detail).doesNotContain("Quill");
    }
}
