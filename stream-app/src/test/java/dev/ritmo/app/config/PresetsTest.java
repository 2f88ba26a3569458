package dev.ritmo.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.app.alerts.Rule;
import dev.ritmo.protocol.frames.Kind;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PresetsTest {

    private static Config parse(String yaml) {
        return Config.parse(yaml, Map.of());
    }

    private static Config parse(String yaml, String preset) {
        return Config.parse(yaml, preset, Map.of());
    }

    private static List<Rule> rules(Config config, String bed) {
        return config.engine().profiles().of(bed, "RR", Kind.RR).rules().rules();
    }

    private static Condition when(Config config, String bed, String name) {
        return rules(config, bed).stream()
                .filter(rule -> rule.name().equals(name))
                .findFirst()
                .orElseThrow()
                .when();
    }

    private static Condition written(String condition) {
        return when(parse("profiles: {rr: {rules: {mine: {when: {measure: hr, " + condition + "}}}}}"), "a", "mine");
    }

    @Test
    void everyPresetLoads() {
        assertThat(Presets.names())
                .contains("neonatal", "paediatric")
                .allSatisfy(name -> assertThat(parse("", name).ruleNames()).isNotEmpty());
    }

    @Test
    void aPresetLiesOverTheDefaultsAndUnderTheFile() {
        Config config = parse("profiles: {rr: {rules: {bradycardia: {when: {measure: hr, below: 80}}}}}", "neonatal");

        assertThat(when(config, "a", "bradycardia")).isEqualTo(written("below: 80"));
        assertThat(when(config, "a", "tachycardia")).isEqualTo(written("above: 200, clear: 190"));
        assertThat(config.ruleNames()).contains("asystole").doesNotContain("af");
    }

    @Test
    void anOverrideMayHaveOnlyAPresetWhichStaysUnderTheFile() {
        Config config = parse("""
                profiles: {rr: {rules: {tachycardia: {when: {measure: hr, above: 170}}}}}
                overrides: [{beds: "nicu-*", preset: neonatal}]
                """);

        assertThat(when(config, "nicu-1", "bradycardia")).isEqualTo(written("below: 100, clear: 105"));
        assertThat(when(config, "nicu-1", "tachycardia")).isEqualTo(written("above: 170"));
        assertThat(when(config, "icu-1", "bradycardia")).isEqualTo(when(Config.defaults(), "icu-1", "bradycardia"));
    }

    @Test
    void anOverrideKeepsTheCommandsPresetUnlessItNamesItsOwn() {
        Config config = parse("""
                overrides:
                  - {beds: a, preset: neonatal}
                  - {beds: b, kind: rr, profile: {rules: {af: {enabled: true}}}}
                """, "paediatric");

        assertThat(when(config, "a", "bradycardia")).isEqualTo(written("below: 100, clear: 105"));
        assertThat(when(config, "b", "bradycardia")).isEqualTo(written("below: 75, clear: 80"));
        assertThat(rules(config, "b")).extracting(Rule::name).contains("af");
        assertThat(rules(config, "c")).extracting(Rule::name).doesNotContain("af");
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThatThrownBy(() -> parse("", "../defaults"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("neonatal, paediatric");
        assertThatThrownBy(() -> parse("overrides: [{preset: baby}]"))
                .hasMessageContainingAll("config:1: overrides[0].preset", "'baby'", "neonatal, paediatric");
        assertThatThrownBy(() -> parse("overrides: [{beds: a}]")).hasMessageContaining("needs 'profile' or 'preset'");
    }
}
