package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

/** That {@code ritmo bench} measures what it says. How fast the machine is does not matter here. */
class BenchIT {
    @Test
    void aSmallLoadIsMeasuredBesideTheFloor() {
        List<JsonNode> lines = Invocation.of("bench", "--channels", 20, "--duration", "2s", "--warm-up", "2s", "--json")
                .json();

        assertThat(lines)
                .extracting(line -> line.get("type").asText())
                .containsExactly("machine", "cold", "floor", "trial");
        assertThat(lines.get(1).get("channels").asInt()).isEqualTo(24);
        assertThat(lines.get(1).get("runningSeconds").asDouble()).isPositive();
        assertThat(lines.get(1).get("worstMillis").asDouble()).isPositive();
        assertThat(lines.get(2).get("recordsASecond").asDouble()).isPositive();
        JsonNode trial = lines.get(3);
        assertThat(trial.get("channels").asInt()).isEqualTo(24);
        assertThat(trial.get("medianMillis").asDouble()).isPositive();
        assertThat(trial.get("nanosASample").asDouble()).isPositive();
        // A bed has no snapshot due this early, so each frame is logged once, with a little framing.
        assertThat(trial.get("changelogRatio").asDouble()).isBetween(0.7, 1.6);
    }

    @Test
    void aSoakTakesNoLoad() {
        Invocation bench = Invocation.of("bench", "--soak", "1h", "--channels", 200);

        assertThat(bench.status()).isEqualTo(2);
        assertThat(bench.err()).contains("takes no --channels");
    }
}
