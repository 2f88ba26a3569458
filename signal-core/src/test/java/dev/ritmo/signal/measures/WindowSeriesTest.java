package dev.ritmo.signal.measures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Whatever a series has seen, its windows are those that are made afresh. */
class WindowSeriesTest {
    private static final List<Parameters> PARAMETERS = List.of(
            Parameters.DEFAULTS,
            Parameters.DEFAULTS.withPatterns(3, 2, 0).withSymbols(4),
            Parameters.DEFAULTS.withPatterns(4, 1, 0.1));

    private static void assertFresh(Window window, double[] samples, Parameters parameters, List<Measure> measures) {
        Window fresh = Window.acrossGaps(samples, 100, parameters);
        for (Measure measure : measures) {
            assertThat(window.measure(measure)).as(measure.key()).isEqualTo(fresh.measure(measure));
        }
    }

    /** The newest samples are revised, and now and then an old one, the length, the index or the parameters change. */
    @Property(seed = "1", tries = 200)
    void everyWindowEqualsAFreshOne(
            @ForAll long seed, @ForAll @IntRange(max = 80) int hop, @ForAll @IntRange(max = 8) int gaps) {
        Random random = new Random(seed);
        double[] signal = Signals.withGaps(Signals.awkward(seed, 2200), seed, gaps, 30);
        WindowSeries series = new WindowSeries();
        for (int turn = 0; turn < 20; turn++) {
            int first = turn * hop;
            double[] samples =
                    Arrays.copyOfRange(signal, first, first + 500 + rarely(random, 200) - rarely(random, 499));
            samples[Math.max(0, samples.length - 1 - random.nextInt(10))] += random.nextInt(3);
            samples[rarely(random, samples.length)] *= 1 + rarely(random, 9);
            long index = first - rarely(random, 1000);
            Parameters parameters = PARAMETERS.get(rarely(random, PARAMETERS.size()));
            List<Measure> measures = new ArrayList<>(Measure.ofRegularity());
            Collections.shuffle(measures, random);
            List<Measure> asked = measures.subList(rarely(random, measures.size()), measures.size());
            Scratch.during(() -> {
                assertFresh(series.next(index, samples, 100, parameters), samples, parameters, asked);
                return index;
            });
        }
    }

    private static int rarely(Random random, int bound) {
        return random.nextInt(8) == 0 ? random.nextInt(bound) : 0;
    }

    @Property(seed = "2", tries = 30)
    void windowsMayBeMeasuredLateAndByTurns(@ForAll long seed) {
        double[] signal = Signals.awkward(seed, 600);
        WindowSeries series = new WindowSeries();
        List<Window> windows = new ArrayList<>();
        for (int first = 0; first <= 100; first += 20) {
            windows.add(series.next(first, Arrays.copyOfRange(signal, first, first + 500), 100, Parameters.DEFAULTS));
        }
        for (Measure measure : Measure.ofRegularity()) {
            for (int turn : new int[] {0, 1, 2, 4, 3, 5}) {
                double[] samples = Arrays.copyOfRange(signal, 20 * turn, 20 * turn + 500);
                assertFresh(windows.get(turn), samples, Parameters.DEFAULTS, List.of(measure));
            }
        }
    }

    /** Beside a huge sample, tiny ones are scaled to zero, and so tie. */
    @Test
    void samplesThatANewScaleMakesEqualAreNotTakenForTheOldOnes() {
        double[] signal = Signals.map(Signals.white(1, 540), value -> value * 1e-200);
        signal[530] = 1e200;
        WindowSeries series = new WindowSeries();
        for (int first = 0; first <= 40; first += 10) {
            double[] samples = Arrays.copyOfRange(signal, first, first + 500);
            Window window = series.next(first, samples, 100, Parameters.DEFAULTS);
            assertFresh(window, samples, Parameters.DEFAULTS, Measure.ofRegularity());
        }
    }
}
