package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamageCommandsTest {

    private static final String HEADER = "record,start,end,label\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Path noise(String name, String source, int seed) throws IOException {
        return write(
                name,
                Invocation.of("simulate", "--source", source, "--seed", seed, "--print", 3000)
                        .out());
    }

    /** A folder with one record of intervals, whose heart beats 30 times a minute from 60 to 120 s. */
    private Path slowHeart(String name, String episodes) throws IOException {
        write(name + "/a.txt", "RR\n" + "1\n".repeat(60) + "2\n".repeat(30) + "1\n".repeat(80));
        return write(name + "/episodes.csv", HEADER + episodes).getParent();
    }

    private static List<JsonNode> rows(List<JsonNode> all, String type) {
        return all.stream().filter(row -> row.get("type").asText().equals(type)).toList();
    }

    @Test
    void eachFolderIsScoredAgainstItsOwnTable() throws IOException {
        Path one = slowHeart("one", "a,60,120,bradycardia\n");
        Path two = slowHeart("two", "a,10,20,bradycardia\na,170,180,bradycardia\n");

        assertThat(rows(Invocation.of("evaluate", one, two, "--json").json(), "episodes"))
                .extracting(
                        row -> row.get("record").asText(),
                        row -> row.get("episodes").asInt(),
                        row -> row.get("detected").asInt())
                .containsExactly(tuple("one/a", 1, 1), tuple("two/a", 2, 0), tuple("null", 3, 1));
    }

    @Test
    void eachFolderIsTrainedOnWithItsOwnTable() throws IOException {
        for (int i = 0; i < 3; i++) {
            noise("one/r" + i + ".csv", i < 1 ? "white" : "pink", i);
            noise("two/r" + i + ".csv", i < 1 ? "pink" : "white", 10 + i);
        }
        Path one = write("one/labels.csv", "record,label\nr0,rough\nr1,smooth\nr2,smooth\n")
                .getParent();
        Path two = write("two/labels.csv", "record,label\nr0,smooth\nr1,rough\nr2,rough\n")
                .getParent();

        JsonNode records = rows(
                        Invocation.of("train", one, two, "--positive", "rough", "--measures", "dfa", "--json")
                                .json(),
                        "validation")
                .get(1);

        assertThat(records.get("positives").asInt()).isEqualTo(3);
        assertThat(records.get("accuracy").asDouble()).isEqualTo(1);
    }

    /** Intervals have no leads, so these kinds of damage leave them whole. */
    @Test
    void damageThatTouchesNothingKeepsEveryEpisodeAndAddsNoAlert() throws IOException {
        Path records = slowHeart("one", "a,60,120,bradycardia\n");

        List<JsonNode> each = Invocation.of("evaluate", records, "--each", "--hum", "50,60", "--skew", "--json")
                .json();

        assertThat(rows(each, "damage"))
                .extracting(row -> row.get("damage").asText())
                .containsExactly("hum=50Hz", "hum=60Hz", "skew=150ms");
        assertThat(rows(each, "difference")).isEmpty();
        assertThat(rows(each, "episodes"))
                .filteredOn(row -> row.get("total").asBoolean())
                .extracting(row -> row.get("damage").asText())
                .containsExactly("none", "hum=50Hz", "hum=60Hz", "skew=150ms");
        assertThat(Invocation.of("evaluate", records, "--lead-off", "rail", "--hum", 50)
                        .out())
                .containsPattern("hum=50Hz\\+lead-off=rail +1 +1 +100.0 +0.0 +0.0 +0 +0 +0");
    }

    /** With three quarters of the samples gone, the signal is poor by any standard. */
    @Test
    void anAlertThatOnlyDamageRaisesIsListed() throws IOException {
        Path record = noise("a.csv", "white", 1);
        Path config = write("ward.yaml", "profiles: {eeg: {rules: {gone: {priority: high, when: {signal: poor}}}}}");

        List<JsonNode> all = Invocation.of(
                        "evaluate",
                        record,
                        "--kind",
                        "eeg",
                        "--config",
                        config,
                        "--lost-frames",
                        "50%",
                        "--invalid-samples",
                        "50%",
                        "--json")
                .json();

        assertThat(rows(all, "difference"))
                .extracting(row -> row.get("change").asText() + " "
                        + row.get("record").asText() + " " + row.get("rule").asText() + " "
                        + row.get("priority").asText())
                .contains("added a gone high");
        assertThat(rows(all, "damage").get(0).get("addedHigh").asInt()).isPositive();
    }

    @Test
    void analyzeDamagesByTheSeed() throws IOException {
        Path record = noise("a.csv", "pink", 1);

        assertThat(Invocation.of("analyze", record, "--json", "--lost-frames", "20%")
                        .lines())
                .isEqualTo(Invocation.of("analyze", record, "--json", "--lost-frames", "20%", "--seed", 1)
                        .lines())
                .isNotEqualTo(Invocation.of("analyze", record, "--json", "--lost-frames", "20%", "--seed", 2)
                        .lines())
                .isNotEqualTo(Invocation.of("analyze", record, "--json").lines());
    }

    @Test
    void theLossStudyFindsNoErrorWithoutLossAndFewGoodWindowsWithHalfLost() throws IOException {
        Path record = noise("a.csv", "pink", 1);

        List<JsonNode> rows = Invocation.of("study", "loss", record, "--shares", "50%,0", "--out", folder, "--json")
                .json();

        assertThat(rows)
                .extracting(row -> row.get("lost").asText() + " " + row.get("share"))
                .containsExactly("frames 0.0", "frames 0.5", "samples 0.0", "samples 0.5");
        assertThat(Stream.of("withValues", "good", "sampen", "permen", "lzc", "dfa")
                        .map(column -> rows.get(0).get(column).asDouble(Double.NaN)))
                .containsExactly(1.0, 1.0, 0.0, 0.0, 0.0, 0.0);
        assertThat(rows.get(1).get("good").asDouble()).isLessThan(0.5);
        // Windows of 10 s end every 2 s, from 10 to 30 s.
        assertThat(folder.resolve("loss.html")).content().contains("11 good windows", "<svg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            evaluate FILE --lost-frames 60%             | is not a share
            evaluate FILE --invalid-samples some        | is not a share
            evaluate FILE --lead-off loose              | is not flat, rail, invalid or hum
            evaluate FILE --hum 55                      | is not 50 or 60
            evaluate FILE --hum 50 --hum-size 0         | is not a size
            evaluate FILE --hum-size 2                  | needs --hum
            evaluate FILE --lead-off-by 2m              | needs --lead-off
            evaluate FILE --skew soon                   | is not a time
            evaluate FILE --each                        | needs some damage
            evaluate FILE --lost-frames 1%,5%           | --each
            analyze FILE --hum 50,60                    | one value
            analyze FILE --hum 50 --report FILE.html    | cannot go with damage
            study loss FILE --measures mplzc            | not a measure of one waveform
            study loss FILE --shares 2                  | is not a share
            """)
    void aBadValueIsOneLineAndStatusTwo(String line, String cause) throws IOException {
        String file = noise("a.csv", "white", 1).toString();

        Invocation run = Invocation.of(Stream.of(line.split(" "))
                .map(word -> word.replace("FILE", file))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }
}
