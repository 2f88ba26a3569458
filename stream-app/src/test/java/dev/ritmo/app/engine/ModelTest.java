package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.config.ConfigException;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code model-v1.json} is a model that every release must open. Its classes have {@code lzc} about 0.9 and 0.6, with a
 * deviation of 0.05.
 */
class ModelTest {
    private static final String RULE =
            "profiles: {eeg: {measures: [], models: {noisy: model.json}, rules: {regularity-shift: {enabled: false}, noise: {when: {measure: noisy, above: 0.9}}}}}";

    @TempDir
    Path folder;

    private Config load(String yaml, String old, String replacement) throws IOException {
        String model =
                new String(getClass().getResourceAsStream("model-v1.json").readAllBytes(), StandardCharsets.UTF_8);
        Files.writeString(folder.resolve("model.json"), model.replace(old, replacement));
        return Config.load(Files.writeString(folder.resolve("ward.yaml"), yaml), Map.of());
    }

    @Test
    void aStoredModelScoresEachWindowAndARuleReadsIt() throws IOException {
        List<Event> events = new ArrayList<>();
        BedEngine engine = new BedEngine(
                "bed", load(RULE, "{\n  \"format", "\ufeff{\r\n  \"format").engine(), output -> {
                    if (output instanceof Output.Publish publish) {
                        events.add(publish.event());
                    }
                });
        new Bedside()
                .with("C3", Bedside.signal(1, 80, 20, 50))
                .frames("bed", 500)
                .forEach(frame -> engine.accept(frame, new byte[0]));
        assertThat(events)
                .filteredOn(MeasuresEvent.class::isInstance)
                .map(MeasuresEvent.class::cast)
                .hasSize(36)
                .allSatisfy(window -> {
                    double logOdds = Math.log(0.25 / 0.75) + (window.values().get("lzc") - 0.75) * 0.3 / 0.0025;
                    assertThat(window.values().get("noisy")).isCloseTo(1 / (1 + Math.exp(-logOdds)), within(1e-9));
                });
        assertThat(events)
                .filteredOn(AlertEvent.class::isInstance)
                .map(AlertEvent.class::cast)
                .extracting(alert -> alert.rule() + " " + alert.state().key())
                .containsExactly("noise raised", "noise cleared");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
"version": 1      | "version": 2       | format version 2
ritmo-model       | other              | not a model
"10s"             | "20s"              | trained with window: 20s
"lzc"             | "entropy"          | unknown measure
"lzc"             | "hr"               | belongs under the kind rr
"lzc"             | "lzc", "dfa"       | lists 2 measures
"lzc"             | null               | not a whole model
0.0025            | -1                 | positive definite
[[0.0025]]        | [null]             | covariance
"prior": 0.25     | "prior": 1         | prior between
"prior": 0.25,    | ''                 | not a whole model
"weight": 1       | "weight": 0.5      | add up to 1
"negative"        | }                  | not a whole model
""")
    void aDamagedOrUnsuitedModelIsRefusedWithItsCause(String old, String replacement, String cause) {
        assertThatThrownBy(() -> load(RULE, old, replacement))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("profiles.eeg.models.noisy")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
eeg: {models: {lzc: model.json}}                  | already the name of a measure
eeg: {models: {noisy: missing.json}}              | no such file
all: {models: {noisy: model.json}}                | give it to one kind
eeg: {rules: {r: {when: {measure: noisy, above: 0}}}} | unknown measure 'noisy'
eeg: {parameters: {lags: [0, 0]}}                 | different numbers
""")
    void aWrongProfileIsRefusedWithItsCause(String profile, String cause) {
        assertThatThrownBy(() -> load("profiles: {" + profile + "}", "", "")).hasMessageContaining(cause);
    }
}
