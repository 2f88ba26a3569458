package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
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
    void aDiscontinuousFileHasInvalidSamplesInItsGaps() throws IOException {
        Double nan = Double.NaN;

        assertThat(read(file("EDF+D", "2").replace("+0.75", "+1.25")).samples())
                .containsExactly(List.of(1.0, -1.0, nan, nan, 50.0, 0.0), List.of(-3.0, nan, -4.0));
        assertThat(read(file("EDF+D", "2")).samples())
                .isEqualTo(read(file("EDF+C", "2")).samples());
    }

    @Test
    void aRecordThatGoesBackOrAbsurdlyFarIsRefused() {
        assertThatThrownBy(() -> read(file("EDF+D", "2").replace("+0.75", "-9.25")))
                .hasMessageContaining("record 2 begins before");
        assertThatThrownBy(() -> read(file("EDF+D", "2")
                        .replace("+0.75\24", "+99999")
                        .replace("+99999\24\0", "+999999\24")
                        .replace("0,5     ", "0.0001  ")))
                .hasMessageContaining("its gaps come to over");
    }

    @Test
    void bdfHasThreeBytesASample() throws IOException {
        String header = file("24BIT", "1").substring(8, 1024).replace("EDF Ann", "BDF Ann");

        assertThat(read("\u00ffBIOSEMI" + header + "\0\0\1\u00fe\u00ff\u00ff\3\0\0" + "+0\24\24" + "\0".repeat(8))
                        .samples())
                .containsExactly(List.of(32768.0, -1.0), List.of(-3.0));
    }

    @Test
    void aUnitInUtf8AndRepeatedLabelsAreRead() throws IOException {
        Contents contents =
                read(file("", "2").replace("µV ", "\u00c2\u00b5V").replace(pad(16, "ECG"), pad(16, "EEG Fp1")));

        assertThat(contents.names()).containsExactly("EEG Fp1", "EEG Fp1 #2");
        assertThat(contents.channels().get(0).unit()).isEqualTo("µV");
    }

    @Test
    void theStartIsInTheConfiguredZone() throws IOException {
        Path file = Files.write(folder.resolve("night.edf"), file("", "2").getBytes(ISO_8859_1));
        FeedSettings tokyo = new FeedSettings(ZoneId.of("Asia/Tokyo"), FeedSettings.BedName.LOCATION, "", List.of());

        assertThat(Contents.of(file, new Recording.Options(null, null, List.of(), false, tokyo))
                        .start())
                .contains(Instant.parse("2001-03-01T19:05:06.25Z"));
    }

    @Test
    void aFileOfAnnotationsAloneHasRecordsOfNoDuration() throws IOException {
        String lists = "+0.5\24\24\0+30.5\u001560\24Stage W\24\u00c3\u00a9veil\24\0+2\24Lights off\24\0";
        Path file = Files.write(
                folder.resolve("hypnogram.edf"),
                (pad(8, "0") + pad(160, "") + "02.03.0104.05.06" + pad(8, "512") + pad(44, "EDF+C") + pad(8, "1", "0")
                                + pad(4, "1") + pad(104, "EDF Annotations") + pad(8, "-1", "1", "-32768", "32767")
                                + pad(80, "") + pad(40, "30") + lists + "\0".repeat(60 - lists.length()))
                        .getBytes(ISO_8859_1));

        assertThat(Contents.annotations(file))
                .containsExactly(
                        new Annotation(30, 60.0, "Stage W", "", false),
                        new Annotation(30, 60.0, "éveil", "", false),
                        new Annotation(1.5, null, "Lights off", "", false));
        assertThatThrownBy(() -> Contents.of(file, Recording.Options.NONE)).hasMessageContaining("only annotations");
    }

    @Test
    void aBrokenHeaderIsNamed() {
        assertThatThrownBy(() -> read("1,2,3\n")).hasMessageContaining("does not begin with an EDF header");
        assertThatThrownBy(() -> read(file("", "2").substring(0, 600))).hasMessageContaining("ends inside its header");
        assertThatThrownBy(() -> read(file("", "2").replace(pad(8, "2", "1", "4"), pad(8, "99999999", "1", "4"))))
                .hasMessageContaining("a data record must have");
    }
}
