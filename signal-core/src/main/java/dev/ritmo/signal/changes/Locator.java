package dev.ritmo.signal.changes;

import dev.ritmo.signal.series.Autoregression;
import dev.ritmo.signal.words.Alphabet;
import java.util.Arrays;

/**
 * Places a change more sharply than the peak of the divergence does, which can be broad.
 *
 * <p>Each side gets a model: the frequencies of its words, and an autoregression, which also sees amplitude. The change
 * is where the running sum of the log-likelihood ratio between the two models turns.
 */
final class Locator {

    private static final int ORDER = 6;
    private static final int ROUNDS = 2;

    /** No one sample may weigh more than this many nats, so a stray artefact cannot pull the change to itself. */
    private static final double HEAVIEST_SAMPLE = 4;

    private Locator() {}

    /** Returns the index of the new regime's first sample, within {@code reach} of {@code guess}. */
    static int locate(double[] samples, Alphabet alphabet, int guess, int reach) {
        int first = Math.max(ORDER, alphabet.span());
        int last = samples.length - alphabet.span();
        double[] ratios = new double[samples.length];
        int best = guess;
        for (int round = 0; round < ROUNDS; round++) {
            Regime before = Regime.fit(samples, alphabet, 0, best);
            Regime after = Regime.fit(samples, alphabet, best, samples.length);
            for (int i = first; i < last; i++) {
                double ratio = before.logLikelihood(samples, i) - after.logLikelihood(samples, i);
                ratios[i] = Math.max(-HEAVIEST_SAMPLE, Math.min(HEAVIEST_SAMPLE, ratio));
            }
            // The models fit a bursty signal such as the ECG badly, so the ratio may lean one way on both sides.
            double midway = (mean(ratios, first, best) + mean(ratios, best, last)) / 2;
            double sum = 0;
            double highest = Double.NEGATIVE_INFINITY;
            for (int i = Math.max(first + 1, guess - reach); i < Math.min(last, guess + reach); i++) {
                if (sum > highest) {
                    highest = sum;
                    best = i;
                }
                sum += ratios[i] - midway;
            }
        }
        return best;
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).average().orElse(0);
    }

    /** Returns how many nats of likelihood an autoregression on each side of {@code index} gains over a single one. */
    static double spectralEvidence(double[] samples, int index) {
        return cost(samples, 0, samples.length) - cost(samples, 0, index) - cost(samples, index, samples.length);
    }

    private static double cost(double[] samples, int from, int to) {
        double variance = Autoregression.fit(samples, from, to, ORDER).variance();
        return (to - from) * StrictMath.log(Math.max(variance, Double.MIN_NORMAL)) / 2;
    }

    private record Regime(Alphabet alphabet, double[] logShares, Autoregression model, double logVariance) {

        static Regime fit(double[] samples, Alphabet alphabet, int from, int to) {
            double[] logShares = new double[alphabet.size()];
            int words = Math.max(0, to - from - alphabet.span() + 1);
            for (int i = 0; i < words; i++) {
                logShares[alphabet.code(samples, from + i)]++;
            }
            Arrays.setAll(logShares, word -> StrictMath.log((logShares[word] + 1) / (words + logShares.length)));
            Autoregression model = Autoregression.fit(samples, from, to, ORDER);
            return new Regime(
                    alphabet, logShares, model, StrictMath.log(Math.max(model.variance(), Double.MIN_NORMAL)));
        }

        double logLikelihood(double[] samples, int index) {
            double error = model.error(samples, index);
            double variance = Math.max(model.variance(), Double.MIN_NORMAL);
            double ofValue = -(logVariance + Math.min(error * error / variance, 1e6)) / 2;
            // Words overlap, so each is worth a fraction of an independent one.
            return ofValue + logShares[alphabet.code(samples, index - alphabet.span() / 2)] / 2;
        }
    }
}
