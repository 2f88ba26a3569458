package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdfReaderTest {

    @TempDir
    Path folder;

    private static String pad(int width, String... fields) {
        return Stream.of(fields)
                .map(field -> field + " ".repeat(width - field.length()))
                .collect(Collectors.joining());
    }

    /** Half-second records of two EEG samples, one inverted ECG sample and annotations. */
    private static String file(String kind, String records) {
        String fixed = pad(8, "0") + pad(80, "Jane Doe", "") + "02.03.0104.05.06" + pad(8, "1024") + pad(44, kind)
                + pad(8, records, "0,5") + pad(4, "3");
        String signals = pad(16, "EEG Fp1\0\0", "ECG", "EDF Annotations")
                + pad(80, "", "", "")
                + pad(8, "µV", "mV", "")
                + pad(8, "-50", "10", "-1")
                + pad(8, "50", "-10", "1")
                + pad(8, "-100", "-10", "-32768")
                + pad(8, "100", "10", "32767")
                + pad(80, "", "", "")
                + pad(8, "2", "1", "4")
                + pad(32, "", "", "");
        return fixed + signals + "\2\0\u00fe\u00ff\3\0" + "+0.25\24\24\0" + "\144\0\0\0\4\0" + "+0.75\24\24\0";
    }

    private Contents read(String content) throws IOException {
        return Contents.of(
                Files.write(folder.resolve("night.EDF"), content.getBytes(ISO_8859_1)), Recording.Options.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "-1"})
    void signalsAreScaledAndAnnotationsSkipped(String records) throws IOException {
        Contents contents = read(file("EDF+C", records));
        assertThat(contents.channels())
                .containsExactly(new Channel("EEG Fp1", Kind.EEG, "µV", 4), new Channel("ECG", Kind.ECG, "mV", 2));
        assertThat(contents.samples()).containsExactly(List.of(1.0, -1.0, 50.0, 0.0), List.of(-3.0, -4.0));
        assertThat(contents.start()).contains(Instant.parse("2001-03-02T04:05:06.25Z"));
        assertThat(contents.warnings()).isEmpty();
    }

    @Test
    void aFileCutInItsLastRecordYieldsTheWholeOnes() throws IOException {
        String whole = file("", "2");
        Contents contents = read(whole.substring(0, whole.length() - 11));
        assertThat(contents.samples().get(0)).containsExactly(1.0, -1.0);
        assertThat(contents.warnings()).singleElement().asString().contains("after 1 of the 2 records");
    }

    @Test
    void bytesThatHaveSlippedAreReported() throws IOException {
        assertThat(read(file("EDF+C", "2").replace("\144", "\r\n")).warnings())
                .first()
                .asString()
                .contains("data record 2 lacks its time stamp");
    }

    @Test
    void aDiscontinuousFileIsNotReadAsIfItHadNoGaps() {
        assertThatThrownBy(() -> read(file("EDF+D", "2"))).hasMessageContaining("EDF+D");
    }

    @Test
    void aBrokenHeaderIsNamed() {
        assertThatThrownBy(() -> read("1,2,3\n")).hasMessageContaining("does not begin with an EDF header");
        assertThatThrownBy(() -> read(file("", "2").substring(0, 600))).hasMessageContaining("ends inside its header");
        assertThatThrownBy(() -> read(file("", "2").replace(pad(8, "2", "1", "4"), pad(8, "99999999", "1", "4"))))
                .hasMessageContaining("a data record must have");
    }
}
