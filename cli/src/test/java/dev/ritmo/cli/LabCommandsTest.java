package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Training and the studies, on generated signals. */
class LabCommandsTest {
    @TempDir
    Path folder;

    private Path generate(String name, String sources, int seed, int samples) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(
                folder.resolve(name),
                Invocation.of("simulate", "--source", sources, "--seed", seed, "--print", samples)
                        .lines());
    }

    private static List<JsonNode> rows(Invocation run, String type) {
        return run.json().stream()
                .filter(row -> row.get("type").asText().equals(type))
                .toList();
    }

    private Path twoClasses() throws IOException {
        for (int i = 0; i < 8; i++) {
            generate("set/" + (i < 4 ? "rough" : "smooth") + "/r" + i + ".csv", i < 4 ? "white" : "pink", i, 2000);
        }
        return folder.resolve("set");
    }

    @Test
    void aTrainedModelLoadsInAProfileAndRaisesAnAlert() throws IOException {
        Invocation training = Invocation.of(
                "train",
                twoClasses(),
                "--positive",
                "rough",
                "--measures",
                "dfa,permen",
                "--components",
                1,
                "--out",
                folder.resolve("m.json"),
                "--report",
                folder.resolve("m.html"),
                "--json");
        assertThat(rows(training, "validation"))
                .extracting(row -> row.get("level").asText() + " " + row.get("positives") + " " + row.get("accuracy"))
                .containsExactly("windows 24 1.0", "records 4 1.0");
        assertThat(folder.resolve("m.html"))
                .content()
                .contains("ROC", "DET", "<svg")
                .doesNotContain("http:", "https:", "<script");
        Path config = Files.writeString(
                folder.resolve("ward.yaml"),
                "profiles: {other: {models: {rough: m.json}, rules: {roughness: {when: {measure: rough, above: 0.5}}}}}");
        assertThat(rows(
                        Invocation.of("analyze", generate("new.csv", "white", 99, 2000), "--config", config, "--json"),
                        "alert"))
                .extracting(alert -> alert.get("rule").asText())
                .containsExactly("roughness");
        assertThat(rows(
                        Invocation.of("analyze", generate("calm.csv", "pink", 99, 2000), "--config", config, "--json"),
                        "alert"))
                .isEmpty();
    }

    /**
     * Each patient has a colour of noise of their own, and neighbours have opposite labels. A split by window or record
     * would score well.
     */
    @Test
    void aModelThatCanOnlyRecognisePatientsScoresNoBetterThanChance() throws IOException {
        StringBuilder table = new StringBuilder("patient,label\n");
        for (int patient = 0; patient < 8; patient++) {
            generate("set/p" + patient + "_a.csv", "noise:" + (patient / 2.0 - 1), patient, 3000);
            generate("set/p" + patient + "_b.csv", "noise:" + (patient / 2.0 - 1), 100 + patient, 3000);
            table.append("p" + patient + "," + patient % 2 + "\n");
        }
        Path labels = Files.writeString(folder.resolve("who.csv"), table);
        ToDoubleFunction<Path> accuracy = file -> rows(
                        Invocation.of(
                                "train",
                                folder.resolve("set"),
                                "--labels",
                                file,
                                "--positive",
                                1,
                                "--measures",
                                "dfa,permen",
                                "--components",
                                4,
                                "--folds",
                                16,
                                "--json"),
                        "validation")
                .get(0)
                .get("accuracy")
                .asDouble();
        assertThat(accuracy.applyAsDouble(labels)).isLessThan(0.5);
        Files.writeString(
                labels, table.toString().replace("patient", "record").replaceAll("(p\\d),(\\d)", "$1_a,$2\n$1_b,$2"));
        assertThat(accuracy.applyAsDouble(labels)).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
train SET                                     | --positive
train SET --positive ruogh                    | the labels are [rough, smooth]
train SET --positive rough,smooth             | 0 negative
train SET --positive rough --measures lle     | lle no-scaling
train SET --positive rough --measures mplzc   | not a measure of one
train SET --positive rough --out SET/rough/r0.csv | must end in .json
study                                         | subcommand
study spikes SET --positive odd               | [rough, smooth]
study distances --source white                | 2 to 250 signals
study distances SET --d 12                    | too few
study embedding SET/rough/r0.csv --method 1,2 | --method must be
study plane --out SET/rough/r0.csv            | not a folder
study sounds SET --out SET                    | r0.tsv
simulate --print 5                            | need --source
simulate --source purple                      | the sources are
""")
    void badUsageGetsOneLineThatNamesTheCause(String line, String cause) throws IOException {
        String set = twoClasses().toString();
        Invocation run = Invocation.of(
                Stream.of(line.split(" ")).map(word -> word.replace("SET", set)).toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }

    @Test
    void aLabelThatIsNearlyPositiveDoesNotPassForNegative() throws IOException {
        Path labels = Files.writeString(folder.resolve("who.csv"), "record,label\nr0,ill\nr1,Ill.\nr4,well\n");
        assertThat(Invocation.of("train", twoClasses(), "--labels", labels, "--positive", "ill")
                        .err())
                .contains("'Ill.' is nearly a positive one", "r2.csv: it has no label");
    }

    @Test
    void thePrintedEmbeddingIsAConfigurationThatTheMeasuresUse() throws IOException {
        Path file = generate("flow.csv", "lorenz", 1, 1400);
        Files.writeString(file, Files.readString(file).replace("lorenz", "x: #${1}"));
        Path config = Files.write(
                folder.resolve("lags.yaml"),
                Invocation.of("study", "embedding", file, "--method", "ragulskis", "--out", folder)
                        .lines());
        JsonNode choice = rows(Invocation.of("study", "embedding", file, "--json"), "choice")
                .get(2);
        JsonNode configured = Invocation.of("measure", file, "--config", config, "--measures", "sampen", "--json")
                .json()
                .get(0);
        assertThat(configured.at("/values/sampen"))
                .isEqualTo(choice.get("sampen"))
                .isNotEqualTo(
                        Invocation.of("measure", file, "--json").json().get(0).at("/values/sampen"));
        assertThat(Invocation.of("measure", file, "--lags", choice.get("lags"), "--measures", "sampen", "--json")
                        .json())
                .containsExactly(configured);
    }

    /** Mateos has 0.370 for the first pair. */
    @Test
    void theLogisticMapIsFarFromWhiteNoiseAndNoiseIsNotFromItself() {
        List<JsonNode> pairs = rows(
                Invocation.of("study", "distances", "--source", "logistic,white,white", "--out", folder, "--json"),
                "pair");
        assertThat(pairs.get(0).get("jsd").asDouble()).isCloseTo(0.37, within(0.025));
        assertThat(pairs)
                .extracting(pair -> pair.get("significant").asBoolean())
                .containsExactly(true, true, false);
    }

    @Test
    void aPatientLikeTheControlsStaysInTheirEllipseAndAnotherLeavesIt() throws IOException {
        Path controls = generate("controls/c.csv", "pink", 1, 100_000).getParent();
        ToDoubleFunction<Path> outside = patient -> rows(
                        Invocation.of("study", "plane", patient, "--controls", controls, "--out", folder, "--json"),
                        "patient")
                .get(0)
                .get("shareOutside")
                .asDouble();
        assertThat(outside.applyAsDouble(generate("like.csv", "pink", 2, 100_000)))
                .isBetween(0.01, 0.12);
        assertThat(outside.applyAsDouble(generate("unlike.csv", "lorenz", 2, 3000)))
                .isEqualTo(1);
    }

    @Test
    void aStudyDependsOnItsSeedAndNotOnItsThreads() {
        BiFunction<Integer, Integer, List<JsonNode>> errors = (seed, threads) -> rows(
                Invocation.of(
                        "study",
                        "spikes",
                        "--measures",
                        "dfa",
                        "--signals",
                        4,
                        "--seed",
                        seed,
                        "--threads",
                        threads,
                        "--out",
                        folder,
                        "--json"),
                "error");
        assertThat(errors.apply(1, 1))
                .isEqualTo(errors.apply(1, 3))
                .isNotEqualTo(errors.apply(2, 1))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.get("errorAt10%").asDouble()).isGreaterThan(0.5);
                    assertThat(row.get("repaired").asDouble()).isLessThan(0.05);
                });
    }

    @Test
    void aNameStaysTextInThePageAndTheTables() throws IOException {
        Invocation.of(
                        "study",
                        "distances",
                        generate("=<img src=x>{0}'.csv", "white", 1, 2000),
                        "--source",
                        "pink",
                        "--out",
                        folder)
                .lines();
        assertThat(folder.resolve("distances.html"))
                .content()
                .contains("=&lt;img src=x&gt;{0}'")
                .doesNotContain("<img");
        assertThat(folder.resolve("distances-pair.csv")).content().contains("\n'=<img");
    }
}
