package dev.ritmo.ingest.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfdbReaderTest {

    private static final double NAN = Double.NaN;

    @TempDir
    Path folder;

    private Contents read(String header, String hex) throws IOException {
        Files.write(folder.resolve("r.dat"), HexFormat.of().parseHex(hex.replace(" ", "")));
        return Contents.of(Files.writeString(folder.resolve("r.hea"), header), Recording.Options.NONE);
    }

    @Test
    void format212HoldsNegativeValuesASentinelAndAnUnpaddedOddCount() throws IOException {
        Contents contents = read("r 1 360 5\nr.dat 212 1 12 0 0 0 0 MLII\n", "23f1ff ff8700 0108");
        assertThat(contents.samples()).containsExactly(List.of(291.0, -1.0, 2047.0, NAN, -2047.0));
        assertThat(contents.channels()).containsExactly(new Channel("MLII", Kind.ECG, "mV", 360));
        assertThat(contents.warnings()).isEmpty();
    }

    /**
     * The bytes are worked out by hand from signal(5). The last count of each is the invalid one, which format 8 lacks.
     */
    @ParameterizedTest
    @CsvSource({
        "8,   01 fd 80,                     11 8 -120",
        "16,  0201 feff 0080,               258 -2 NaN",
        "24,  030201 feffff 000080,         66051 -2 NaN",
        "32,  04030201 feffffff 00000080,   16909060 -2 NaN",
        "61,  0102 fffe 8000,               258 -2 NaN",
        "80,  81 7e 00,                     1 -2 NaN",
        "160, 0281 fe7f 0000,               258 -2 NaN",
        "310, 0a18fc0f 0004,                5 -2 35 NaN",
        "311, 05f83f02 0002,                5 -2 35 NaN"
    })
    void everyFormatIsUnpacked(int format, String hex, String values) throws IOException {
        assertThat(read("r 1 250\nr.dat " + format + " 1 0 0 10", hex).samples())
                .containsExactly(
                        Stream.of(values.split(" ")).map(Double::valueOf).toList());
    }

    @Test
    void segmentsHaveTheirOwnGainsAndSignalsWithGapsBetween() throws IOException {
        Files.writeString(folder.resolve("layout.hea"), "layout 2 250 0\n~ 0 1 0 0 0 0 0 II\n~ 0 1 0 0 0 0 0 V");
        Files.writeString(folder.resolve("a.hea"), "a 2 250 1\nr.dat 16 2 0 0 0 0 0 V\nr.dat 16 4 0 0 0 0 0 II");
        Files.writeString(folder.resolve("b.hea"), "b 1 250 2\nr.dat 16 8 0 0 0 0 0 V");

        Contents contents = read("r/5 2 250 6\nlayout 0\na 1\n~ 2\nb 2\nlost 1", "0800 1000");

        assertThat(contents.samples())
                .containsExactly(List.of(4.0, NAN, NAN, NAN, NAN, NAN), List.of(4.0, NAN, NAN, 1.0, 2.0, NAN));
        assertThat(contents.warnings()).singleElement().asString().contains("segment lost", "is missing");
    }

    @Test
    void aShortFileDoesNotCostTheOthersTheirSamples() throws IOException {
        Files.write(folder.resolve("s.dat"), new byte[] {7, 0});

        Contents contents = read("r 2 250 2\nr.dat 16 1\ns.dat 16 1", "0100 0200");

        assertThat(contents.samples()).containsExactly(List.of(1.0, 2.0), List.of(7.0, NAN));
        assertThat(contents.warnings()).singleElement().asString().contains("after 1 of the 2");
    }

    /** N at samples 0 and 1000, a mark of noise, and N at 2000. */
    @Test
    void aLongIntervalOverMarkedNoiseIsABreak() throws IOException {
        Files.writeString(folder.resolve("r.hea"), "r 0 250");
        Path file = Files.write(folder.resolve("r.qrs"), HexFormat.of().parseHex("0004e807f439f4050000"));

        assertThat(Contents.of(file, Recording.Options.NONE).samples()).containsExactly(List.of(4.0));
    }

    /** N at sample 100, a rhythm mark with its text, V at 300, a skip of 70000, and N twice, 250 apart. */
    @Test
    void beatAnnotationsAreAnRrChannelWithNoIntervalAcrossABreak() throws IOException {
        Files.writeString(folder.resolve("r.hea"), "r 1 250\nr.dat 16");
        Path file = Files.write(
                folder.resolve("r.atr"),
                HexFormat.of()
                        .parseHex("6404 0070 03fc 28565400 c814 01f4 00ec 0100 7011 0004 fa04 0000".replace(" ", "")));

        assertThat(Contents.annotations(folder.resolve("r.hea")))
                .extracting(Annotation::onsetSeconds, Annotation::label, Annotation::note)
                .containsExactly(
                        tuple(0.4, "N", ""),
                        tuple(0.4, "+", "(VT"),
                        tuple(1.2, "V", ""),
                        tuple(281.2, "N", ""),
                        tuple(282.2, "N", ""));
        assertThat(Contents.of(file, Recording.Options.NONE))
                .isEqualTo(new Contents(
                        List.of(Channel.intervals("RR")),
                        List.of(List.of(0.8, 1.0)),
                        Optional.empty(),
                        List.of(file + ": its beats have 1 break; no interval is taken across one")));
        assertThat(Contents.frames(file, Recording.Options.NONE))
                .extracting(Frame::startMicros)
                .containsExactly(400_000L, 281_200_000L);
        assertThatThrownBy(() -> Contents.of(folder.resolve("r.hea"), Recording.Options.NONE))
                .hasMessageContaining("to read its beats, name r.atr");
    }

    @Test
    void gainBaselineOffsetSkewAndSamplesAFrameAllApply() throws IOException {
        Contents contents = read("""
                # a comment
                r 2 100 2 17:27:45 15/08/1994\r
                r.dat 16x2+2 4(2)/mmHg 16 0 0 0 0 fast one
                r.dat 16:1+2 0 16 -100
                """, "ffff 0200 0600 0900 feff 0080 6400");
        assertThat(contents.channels())
                .containsExactly(
                        new Channel("fast one", Kind.OTHER, "mmHg", 200), new Channel("ch2", Kind.OTHER, "mV", 100));
        assertThat(contents.samples()).containsExactly(List.of(0.0, 1.0, -1.0, NAN), List.of(1.0, NAN));
        assertThat(contents.start()).contains(Instant.parse("1994-08-15T17:27:45Z"));
    }

    @Test
    void aShortDataFileYieldsWhatItHoldsWithAWarning() throws IOException {
        Contents contents = read("r 1 250 999999999999\nr.dat 16 1\n", "0100 0200 03");
        assertThat(contents.samples()).containsExactly(List.of(1.0, 2.0));
        assertThat(contents.warnings()).singleElement().asString().contains("after 2 of the 999999999999 samples");
    }

    @Test
    void aRecordOpensByItsHeaderItsDataFileOrItsName() throws IOException {
        Contents byHeader = read("r 1\nr.dat 16 1\n", "0100 0200");
        assertThat(byHeader.samples()).containsExactly(List.of(1.0, 2.0));
        assertThat(Contents.of(folder.resolve("r.dat"), Recording.Options.NONE)).isEqualTo(byHeader);
        assertThat(Contents.of(folder.resolve("r"), Recording.Options.NONE)).isEqualTo(byHeader);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hello                    | not a WFDB header
            r 2 250;r.dat 16         | announces 2 signals and describes 1
            r/2 1 250;a 10;b 10      | a.hea, which is missing
            r 1 250;r.dat 516        | is FLAC, and it is not
            r 1 250;r.dat 17         | format 17 is not read
            r 1 250;../r.dat 16      | outside its folder
            r 1 250;r.dat 16:9999999 | a skew may span
            r 1 250;other.dat 16     | other.dat, which is missing
            r 1 fast;r.dat 16        | sampling rate, 'fast', is not a number
            r 1 0;r.dat 16           | the rate must be from
            """)
    void aFaultIsNamed(String header, String cause) {
        assertThatThrownBy(() -> read(header.replace(';', '\n'), "0000"))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining(cause);
    }
}
