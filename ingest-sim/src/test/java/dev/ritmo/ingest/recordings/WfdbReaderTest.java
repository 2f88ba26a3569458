package dev.ritmo.ingest.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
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
            r/2 1 250;a 10;b 10      | multi-segment
            r 1 250;r.dat 516        | format 516 is not read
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
