package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The release's commands, flags and configuration still work. {@link ReleasedNamesIT} has the names that need a broker. */
class ReleasedNamesTest {
    private static final Pattern DECLARED = Pattern.compile("(command|flag|argument|required|measure|generator|rule) ");

    /** The release's names that {@link DeclaredNames} finds, or else all the others. */
    static List<String> released(boolean declared) throws IOException {
        List<String> names = Release.resource("names.txt")
                .lines()
                .filter(name -> DECLARED.matcher(name).lookingAt() == declared)
                .toList();
        assertThat(names).isNotEmpty();
        return names;
    }

    static void assertNoneLost(List<String> released, Set<String> present) {
        assertThat(released.stream().filter(name -> !present.contains(name)))
                .as("names of the release that are lost")
                .isEmpty();
    }

    @Test
    void noCommandFlagMeasureGeneratorOrShippedRuleIsLost() throws IOException {
        assertNoneLost(released(true), DeclaredNames.all());
    }

    @Test
    void everyConfigurationKeyIsAccepted() throws IOException {
        Config config = Config.parse(Release.resource("every-key.yaml"), Map.of());

        assertThat(config.kafka()).containsEntry("application.id", "ward").containsEntry("producer.linger.ms", "5");
        assertThat(config.topics().frames()).isEqualTo("ward.frames");
        assertThat(config.feeds().zone()).hasToString("Europe/Madrid");
        assertThat(config.ruleNames()).contains("own", "unusable", "gone").doesNotContain("signal-poor");
    }

    /** The archive has that file for users to start from. */
    @Test
    @EnabledIfEnvironmentVariable(named = Release.VARIABLE, matches = ".+", disabledReason = Release.MISSING)
    void aCopyOfTheReleasesDefaultsIsAccepted() {
        assertThat(Config.load(Release.home().resolve("defaults.yaml"), Map.of())
                        .ruleNames())
                .contains("seizure", "ventricular", "asystole");
    }
}
