package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The release's topics, event fields, routes and metrics are still served, and the list of names is the release's. */
@Timeout(300)
class ReleasedNamesIT {
    @TempDir
    Path folder;

    @Test
    void noTopicEventFieldRouteOrMetricIsLost() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of())) {
            ReleasedNamesTest.assertNoneLost(
                    ReleasedNamesTest.released(false), ServedNames.all(broker.address(), folder));
        }
    }

    /** So a line cannot be taken off the list to make a loss pass. The file that this writes is the list's source. */
    @Test
    @EnabledIfEnvironmentVariable(named = Release.VARIABLE, matches = ".+", disabledReason = Release.MISSING)
    void theListIsWhatTheReleaseItselfShows() throws Exception {
        Path shown = Path.of("target", "released-names.txt");
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of());
                Child release =
                        Release.run(folder, ServedNames.class, broker.address(), shown, folder.resolve("release"))) {
            assertThat(release.awaitExit()).as(release::log).isZero();
        }
        assertThat(Files.readAllLines(shown))
                .containsExactlyElementsOf(Release.resource("names.txt").lines().toList());
    }
}
