package dev.ritmo.ingest.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextClockTest {

    private static final Double NAN = Double.NaN;

    @TempDir
    Path folder;

    private Contents read(String text, Double rateHz) throws IOException {
        return Contents.of(
                Files.writeString(folder.resolve("wave.csv"), text), new Recording.Options(rateHz, null, List.of()));
    }

    @ParameterizedTest
    @CsvSource({"250,%.3f", "360,%.3f", "256,%.3f", "1000,%.3f", "173.61,%.5f", "62.5,%.3f", "4000,%s", "512,%.6e"})
    void roundedTimesGiveTheRateAndShowAMissingRow(double rateHz, String format) throws IOException {
        String rows = IntStream.range(0, 5000)
                .filter(i -> i != 3000)
                .mapToObj(i -> String.format(Locale.ROOT, format + ",%d\n", i / rateHz, i % 7))
                .collect(Collectors.joining());

        for (String header : List.of("time,II\n", "")) {
            Contents contents = read(header + rows, null);

            assertThat(contents.channels()).extracting(Channel::rateHz).containsExactly(rateHz);
            assertThat(contents.samples().get(0))
                    .isEqualTo(IntStream.range(0, 5000)
                            .mapToObj(i -> i == 3000 ? NAN : Double.valueOf(i % 7))
                            .toList());
            assertThat(contents.warnings()).singleElement().asString().contains("1 missing rows, in 1 gap");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time (ms)    | 0,10,20,50,60                         |                              |
            t_us         | 0,10000,20000,50000,60000             |                              |
            timestamp    | 00,10,20,50,60                        | 17723664000@                 | 2026-03-01T12:00:00Z
            when         | 0,1,2,5,6                             | 2026-03-01T13:00:00.0@+01:00 | 2026-03-01T12:00:00Z
            when         | 0,1,2,5,6                             | 01.03.2026 12:00:00.0@       | 2026-03-01T12:00:00Z
            when         | 0,1,2,5,6                             | 3/21/2026 1:00:00.0@ PM      | 2026-03-21T13:00:00Z
            when         | 0,1,2,5,6                             | 01/03/2026 12:00:00.0@       |
            when         | 0,1,2,5,6                             | 01-Mar-2026 12:00:00.0@      | 2026-03-01T12:00:00Z
            Elapsed time | 0,1,2,5,6                             | '0:00.0@0'                   |
            clock        | 59:59.99,0:00,0:00.01,0:00.04,0:00.05 |                              |
            """)
    void aTimeMayBeWrittenInManyWays(String name, String times, String around, Instant start) throws IOException {
        String rows = Stream.of(times.split(","))
                .map(time -> (around == null ? time : around.replace("@", time)) + ",7\n")
                .collect(Collectors.joining());

        Contents contents = read(name + ",II\n" + rows, null);

        assertThat(contents.channels()).containsExactly(new Channel("II", Kind.ECG, "", 100));
        assertThat(contents.samples()).containsExactly(List.of(7.0, 7.0, 7.0, NAN, NAN, 7.0, 7.0));
        assertThat(contents.start()).isEqualTo(Optional.ofNullable(start));
    }

    @Test
    void vsCapturesBlocksNeedARateAndThenShowLongGaps() throws IOException {
        String text = Stream.of("00.000", "00.270", "00.490", "03.750")
                .map(stamp -> ("02-03-2026 12:00:" + stamp + ",0.5,\r\n").repeat(25))
                .collect(Collectors.joining());

        assertThatThrownBy(() -> read(text, null))
                .hasMessageContaining("repeat or are uneven")
                .hasMessageContaining("--rate");
        Contents contents = read(text, 100.0);
        assertThat(contents.start()).contains(Instant.parse("2026-03-02T12:00:00Z"));
        assertThat(contents.samples())
                .singleElement()
                .isEqualTo(Stream.of(
                                Collections.nCopies(75, 0.5),
                                Collections.nCopies(301, NAN),
                                Collections.nCopies(25, 0.5))
                        .flatMap(List::stream)
                        .toList());
    }

    @Test
    void wholeNumbersWithNoUnitNeedARateAndThenShowGaps() throws IOException {
        String text = "time,II\n0,1\n4,2\n8,3\n16,4\n";

        assertThatThrownBy(() -> read(text, null)).hasMessageContaining("does not say its unit");
        assertThat(read(text, 250.0).samples()).containsExactly(List.of(1.0, 2.0, 3.0, NAN, 4.0));
    }

    @Test
    void aTimeOfDayPassesMidnight() throws IOException {
        assertThat(read("23:59:59.8,1\n23:59:59.9,2\n0:00:00,3\n0:00:00.2,4\n", null)
                        .samples())
                .containsExactly(List.of(1.0, 2.0, 3.0, NAN, 4.0));
    }

    @Test
    void aSpreadsheetsDaysAreNotTakenForSecondsNorItsTotalForASample() {
        assertThatThrownBy(() -> read("time,a\n46085.333,1\n46085.334,1\n46085.335,1\n", null))
                .hasMessageContaining("does not say its unit");
        assertThatThrownBy(() -> read("time,a\n0,1\n0.1,1\n0.2,1\n0.3,1\nTotal,4\n", null))
                .hasMessageContaining("'Total' is not a time");
    }

    @Test
    void aStampCutByTheEndOfTheFileIsNoFault() throws IOException {
        assertThat(read("time,II\n10.0,1\n10.1,2\n10.2,3\n1", null).samples())
                .containsExactly(List.of(1.0, 2.0, 3.0, NAN));
    }

    @ParameterizedTest
    @CsvSource({"0.1,line 6, the time goes backwards", "1e9,its gaps, 31 days", "soon,line 6, 'soon'"})
    void aTimeThatCannotBeRightIsRefused(String time, String where, String cause) {
        assertThatThrownBy(() ->
                        read("time,II\n0,1\n0.1,1\n0.2,1\n0.3,1\n" + time + ",1\n0.5,1\n0.6,1\n0.7,1\n0.8,1\n", null))
                .hasMessageContainingAll(where, cause);
    }
}
