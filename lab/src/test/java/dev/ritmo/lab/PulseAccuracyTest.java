package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.frames.Labels;
import dev.ritmo.signal.pulses.PulseTrain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pulses at the asystole and fibrillation alarms of the 2015 Challenge, which the thresholds were tuned on. */
@Shared.Needed
class PulseAccuracyTest {

    private static final int ALARM_SECOND = 300;

    @Test
    void noTrueArrestHasARegularPulse() throws IOException {
        assertThat(arrestAlarms("1")).hasSize(18).noneMatch(record -> isRegular(record, 298, 299, ALARM_SECOND));
    }

    @Test
    void mostFalseAlarmsHaveARegularPulse() throws IOException {
        assertThat(arrestAlarms("0"))
                .hasSize(80)
                .filteredOn(record -> isRegular(record, ALARM_SECOND))
                .hasSizeGreaterThanOrEqualTo(53);
    }

    private static List<Path> arrestAlarms(String label) throws IOException {
        List<Path> records = new ArrayList<>();
        for (String folder : List.of("icu-alarms", "challenge2015")) {
            for (String line : Files.readAllLines(Shared.data(folder + "/ALARMS"))) {
                if (line.matches("\\w+,(?:Asystole|Ventricular_Flutter_Fib)," + label)) {
                    records.add(Shared.data(folder + "/" + line.substring(0, line.indexOf(',')) + ".hea"));
                }
            }
        }
        return records;
    }

    /** Says whether any pulse channel is regular at any of those seconds. */
    private static boolean isRegular(Path record, int... seconds) {
        try (Recording recording = Recording.open(record, Recording.Options.NONE, warning -> {})) {
            List<double[]> channels = recording.readUpTo(250 * (ALARM_SECOND + 1));
            return IntStream.range(0, channels.size())
                    .filter(i -> Labels.isPulse(recording.channels().get(i).name()))
                    .anyMatch(i -> Arrays.stream(seconds)
                            .anyMatch(end -> PulseTrain.of(tenSeconds(channels.get(i), end), 50)
                                    .isRegular()));
        }
    }

    /** Goes from 250 Hz to 50 Hz through a Hamming-windowed low-pass filter at 20 Hz. */
    private static double[] tenSeconds(double[] samples, int endSecond) {
        double[] span = new double[500];
        for (int offset = -15; offset <= 15; offset++) {
            double phase = 2 * Math.PI * 20 * offset / 250;
            double weight =
                    (offset == 0 ? 1 : Math.sin(phase) / phase) * (0.54 + 0.46 * Math.cos(Math.PI * offset / 15));
            for (int i = 0; i < span.length; i++) {
                span[i] += weight * samples[Math.min(samples.length - 1, 250 * (endSecond - 10) + 5 * i + offset)];
            }
        }
        return span;
    }
}
