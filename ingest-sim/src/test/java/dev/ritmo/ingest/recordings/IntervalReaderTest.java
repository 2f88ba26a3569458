package dev.ritmo.ingest.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalReaderTest {

    private static final Recording.Options RR = new Recording.Options(null, Kind.RR, List.of());

    @TempDir
    Path folder;

    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("rr.TXT"), lines.replace('/', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.8/0.75/1.25/",
                "800/750/1250",
                "0,8/0,75/1,25",
                "800 750 1250",
                "800,750,1250",
                "0.8\tN\t660.8/0.75\tV\t661.55/1.25\tN\t662.8/",
                "0 800/0.8 750/1.55 1250"
            })
    void secondsAndMillisecondsGiveTheSameIntervals(String lines) throws IOException {
        Contents contents = Contents.of(file(lines), RR);

        assertThat(contents.channels()).containsExactly(Channel.intervals("RR"));
        assertThat(contents.samples()).containsExactly(List.of(0.8, 0.75, 1.25));
        assertThat(Contents.frames(file(lines), RR))
                .extracting(Frame::startMicros)
                .containsExactly(0L, 800_000L, 1_550_000L);
    }

    @Test
    void aColumnNamedForIntervalsNeedsNoOption() throws IOException {
        assertThat(Contents.of(file("HR,RR (ms)/400,150/375,160"), Recording.Options.NONE)
                        .samples())
                .containsExactly(List.of(0.15, 0.16));
        assertThatThrownBy(() -> Contents.of(file("HR,RR/70,14/72,15"), Recording.Options.NONE))
                .hasMessageContaining("--rate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,RR/1,1/2,1/3.1,1.1/9,0.9/", "RR/1/1/1.1/NaN/0.9", "RR/1/1/1.1/300/0.9"})
    void aBreakIsNoInterval(String lines) throws IOException {
        Contents contents = Contents.of(file(lines), RR);

        assertThat(contents.samples()).containsExactly(List.of(1.0, 1.0, 1.1, 0.9));
        assertThat(contents.warnings()).singleElement().asString().contains("1 break");
        assertThat(Contents.frames(file(lines), RR).get(3).startMicros()).isGreaterThan(4_000_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "70/72/71|seconds or ms",
                "1/2/3/4/5/6/7/8/9/10|only rise",
                "0.8 0.7/0.7 0.9/0.9 0.8|--one-channel",
                "0.8/-0.7/0.9|cannot be negative"
            })
    void whatIsNotSurelyIntervalsIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> Contents.of(file(lines), RR)).hasMessageContaining(cause);
    }
}
