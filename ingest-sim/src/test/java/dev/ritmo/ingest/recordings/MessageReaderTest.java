package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MessageReaderTest {

    private static final Channel LEAD = new Channel("II", Kind.ECG, "µV", 2);
    private static final long NOON = Micros.of(Instant.parse("2026-03-01T12:00:00Z"));
    private static final List<Double> SAMPLES = List.of(0.0, 1.0, 2.0, 3.0, Double.NaN, Double.NaN, 6.0, 7.0);

    @TempDir
    Path folder;

    /** Four seconds, of which the third is missing. */
    private static List<String> messages(Format format, String bed) {
        return IntStream.of(0, 1, 3)
                .mapToObj(second -> new Frame(
                        bed, "", List.of(Chunk.of(LEAD, NOON + second * Micros.SECOND, 2 * second, 2 * second + 1))))
                .map(frame -> new String(format.encode(frame), UTF_8))
                .toList();
    }

    private Contents read(String text, String charset) throws IOException {
        return Contents.of(
                Files.writeString(folder.resolve("capture.txt"), text, Charset.forName(charset)),
                Recording.Options.NONE);
    }

    static Stream<String> captures() {
        List<String> hl7 = messages(Format.HL7_MINDRAY, "7");
        List<String> fhir = messages(Format.FHIR_R5, "7");
        return Stream.of(
                String.join("", hl7),
                String.join("\n", hl7).replace("\r", "\r\n"),
                "\u000b" + String.join("\u001c\r\u000b", hl7) + "\u001c\r",
                "FHS|^~\\&\nBHS|^~\\&\n" + String.join("", hl7) + "BTS|3\nFTS|1",
                String.join("\n", fhir),
                "[" + String.join(",", fhir) + "]",
                "{\"entry\": [{\"resource\": " + fhir.get(2) + "}, {\"resource\": " + fhir.get(1) + "}, {\"resource\": "
                        + fhir.get(0) + "}], \"resourceType\": \"Bundle\"}");
    }

    @ParameterizedTest
    @MethodSource("captures")
    void aCaptureIsKnownByItsContentInAnyEncoding(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16")) {
            assertThat(read("\ufeff".repeat(charset.equals("UTF-8") ? 1 : 0) + text, charset))
                    .isEqualTo(new Contents(
                            List.of(LEAD), List.of(SAMPLES), Optional.of(Micros.toInstant(NOON)), List.of()));
        }
        assertThat(Contents.frames(folder.resolve("capture.txt"), Recording.Options.NONE))
                .extracting(Frame::bed, Frame::startMicros)
                .containsExactly(tuple("capture", 0L), tuple("capture", 1_000_000L), tuple("capture", 3_000_000L));
    }

    @Test
    void severalBedsKeepTheirNames() throws IOException {
        assertThat(read(
                                String.join("", messages(Format.HL7, "a")) + String.join("", messages(Format.HL7, "b")),
                                "UTF-8")
                        .names())
                .containsExactly("a/II", "b/II");
        assertThat(Contents.frames(folder.resolve("capture.txt"), new Recording.Options(null, null, List.of("b/II"))))
                .extracting(Frame::bed, frame -> frame.chunks().get(0).channel())
                .containsOnly(tuple("b", LEAD));
    }

    @Test
    void aBadMessageOrARepeatIsAWarningAndTheRestIsRead() throws IOException {
        String good = String.join("", messages(Format.HL7_VITAL, "7"));

        Contents contents = read(good + "MSH|^~\\&|||||||ADT^A01\r" + good, "UTF-8");

        assertThat(contents.samples()).containsExactly(SAMPLES);
        assertThat(contents.warnings())
                .satisfiesExactly(
                        fault -> assertThat(fault).contains("line 16: MSH-9 must be ORU"),
                        repeats -> assertThat(repeats).contains("6 samples are not read"));
    }

    @Test
    void cutJsonYieldsItsWholeResources() throws IOException {
        String text = String.join("\n", messages(Format.FHIR, "7"));

        Contents contents = read(text.substring(0, text.length() - 30), "UTF-8");

        assertThat(contents.samples()).containsExactly(SAMPLES.subList(0, 4));
        assertThat(contents.warnings()).singleElement().asString().contains("line 3: it is cut short");
    }

    @Test
    void aFileWithNoWaveSaysWhy() {
        assertThatThrownBy(() -> read("{\"bed\": 1}", "UTF-8")).hasMessageContaining("not FHIR");
        assertThatThrownBy(() -> read("{\"resourceType\": \"Patient\"}", "UTF-8"))
                .hasMessageContaining("no waveform");
    }
}
