package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.series.Quantiles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On clean recordings, the live values stay close to those of the release, which cleaned each window on its own. */
@Shared.Needed
@EnabledIfEnvironmentVariable(
        named = "RITMO_RELEASE",
        matches = ".+",
        disabledReason = "RITMO_RELEASE does not name the unpacked release")
class ReleaseValuesTest {

    private static final List<String> COMPARED = List.of(
            "sampen", "apen", "permen", "lzc", "plzc", "dfa", "dfa1", "dfa2", "sharpness", "periodicity", "frequency");

    private static Map<String, MeasuresEvent> waveformWindows(LoadedEngine engine, List<Frame> frames)
            throws Exception {
        return engine.events(frames).stream()
                .filter(event -> event instanceof MeasuresEvent window && window.kind() != Kind.RR)
                .collect(Collectors.toMap(Event::id, MeasuresEvent.class::cast));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mitdb/208.hea",
                "vfdb/426.hea",
                "michigan/seizure.csv",
                "chbmit/chb01_03.edf",
                "eegmat/Subject00_1.edf"
            })
    void theSameWindowsHaveValuesWithinAHundredthAtTheMedian(String record) throws Exception {
        List<Frame> frames = Shared.frames(record, 4 * 120);
        Map<String, MeasuresEvent> before = waveformWindows(LoadedEngine.released(), frames);
        Map<String, MeasuresEvent> now = waveformWindows(LoadedEngine.present(), frames);

        assertThat(now.keySet()).isNotEmpty().isEqualTo(before.keySet());
        Map<String, Double> medians = new TreeMap<>();
        for (String measure : COMPARED) {
            double[] differences = before.values().stream()
                    .filter(window -> window.values().get(measure) != null)
                    .mapToDouble(window -> Math.abs(window.values().get(measure)
                            - Objects.requireNonNullElse(
                                    now.get(window.id()).values().get(measure), 1e9)))
                    .toArray();
            if (differences.length > 0) {
                medians.put(measure, Quantiles.median(differences));
            }
        }
        System.out.println(record + ": median differences from the release " + medians);
        assertThat(medians).containsKeys("sampen", "permen", "lzc", "dfa");
        assertThat(medians.values()).allMatch(median -> median <= 0.01);
    }
}
