package dev.ritmo.signal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.changes.SlidingDivergence;
import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.testing.Naive;
import dev.ritmo.signal.testing.Signals;
import dev.ritmo.signal.words.FallWords;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SlidingMeasuresTest {

    /** Set {@code -Dritmo.driftSamples=100000000} for the long run. */
    private static final long DRIFT_SAMPLES = Long.getLong("ritmo.driftSamples", 2_000_000);

    private static double value(Estimate estimate) {
        return ((Estimate.Value) estimate).value();
    }

    @Property(seed = "1", tries = 40)
    void slidingEqualsRecomputationAtEverySample(
            @ForAll long seed,
            @ForAll @IntRange(min = 40, max = 70) int length,
            @ForAll @IntRange(min = 1, max = 3) int m,
            @ForAll @IntRange(min = 1, max = 3) int tau) {
        double[] x = Signals.map(Signals.autoregressive(seed, 300, 0.5, 0), Math::rint);
        SlidingSampleEntropy sampen = new SlidingSampleEntropy(length, m, 1);
        SlidingPermutationEntropy permen = new SlidingPermutationEntropy(length, OrdinalPatterns.of(3, tau));
        x[120] = Double.NaN;
        for (int end = 1; end <= x.length; end++) {
            sampen.add(x[end - 1]);
            permen.add(x[end - 1]);
            if (end < length || (end > 120 && end - length <= 120)) {
                assertThat(List.of(sampen.estimate(), permen.estimate())).containsOnly(Estimate.Undefined.SHORT);
                continue;
            }
            double[] window = Arrays.copyOfRange(x, end - length, end);
            assertThat(value(sampen.estimate())).isCloseTo(Naive.sampleEntropy(window, m, 1), within(1e-12));
            assertThat(value(permen.estimate()))
                    .isCloseTo(Naive.entropy(Naive.patterns(window, 3, tau)) / Math.log(6), within(1e-11));
        }
    }

    @Test
    void nothingDriftsHoweverLongTheStream() {
        Sliding old = new Sliding();
        RecentSamples tail = new RecentSamples(3000);
        SplittableRandom random = new SplittableRandom(1);
        double sample = 0;
        for (long i = 0; i < DRIFT_SAMPLES; i++) {
            sample = 0.9 * sample + random.nextDouble() - 0.5;
            old.add(sample);
            tail.add(sample);
        }
        Sliding fresh = new Sliding();
        Arrays.stream(tail.toArray()).forEach(fresh::add);

        assertThat(old.values()).containsExactly(fresh.values());
        assertThat(old.values())
                .containsExactly(
                        new double[] {
                            Naive.sampleEntropy(tail.last(64), 2, 0.3),
                            Naive.entropy(Naive.patterns(tail.last(1000), 4, 1)) / Math.log(24),
                            Naive.jensenShannon(Naive.falls(tail.last(2006), 6, 1))
                        },
                        within(1e-11));
    }

    private static final class Sliding {
        private final SlidingSampleEntropy sampen = new SlidingSampleEntropy(64, 2, 0.3);
        private final SlidingPermutationEntropy permen = new SlidingPermutationEntropy(1000, OrdinalPatterns.of(4, 1));
        private final SlidingDivergence divergence = new SlidingDivergence(FallWords.of(6, 1), 1000);

        void add(double sample) {
            sampen.add(sample);
            permen.add(sample);
            divergence.add(sample);
        }

        double[] values() {
            return new double[] {value(sampen.estimate()), value(permen.estimate()), divergence.value()};
        }
    }
}
