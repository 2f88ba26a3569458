package dev.ritmo.signal.sounds;

import dev.ritmo.signal.series.Fourier;
import dev.ritmo.signal.series.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The periods of a sound, from 40 to 800 Hz, in frames of 75 ms every 10 ms.
 *
 * <p>A frame's period is the first peak of its normalised autocorrelation r that comes near the highest. It is voiced
 * if r is at least 0.45 there, and it is not 30 dB under the loudest frame. Its harmonics-to-noise ratio is r / (1 − r)
 * (Boersma, 1993).
 */
public final class Pitch {
    private static final double LOWEST_HZ = 40;
    private static final double HIGHEST_HZ = 800;
    private static final double HOP_SECONDS = 0.01;
    private static final int PERIODS_A_FRAME = 3;
    private static final double VOICING = 0.45;
    private static final double SILENCE = 1e-3;
    private static final double NEAR_THE_HIGHEST = 0.9;
    private static final double MOST_CORRELATION = 1 - 1e-6;

    /** Two periods in a row that differ by more than this factor are not of one tone. */
    private static final double MOST_CHANGE = 1.3;

    private final double[] wave;
    private final double rateHz;
    private final int frameLength;
    private final int hop;

    /** For each frame, or null if it is not voiced. */
    private final List<@Nullable Peak> periods = new ArrayList<>();

    /** Analyses finite samples, of a size whose squares are in range. */
    public Pitch(double[] samples, double rateHz) {
        this.wave = samples;
        this.rateHz = rateHz;
        this.frameLength = frameLength(rateHz);
        this.hop = (int) Math.max(1, Math.round(HOP_SECONDS * rateHz));
        double[] deviations = IntStream.iterate(0, start -> start + frameLength <= samples.length, start -> start + hop)
                .mapToDouble(start -> Moments.of(frame(start)).deviation())
                .toArray();
        double quiet = Math.sqrt(SILENCE) * Arrays.stream(deviations).max().orElse(0);
        for (int i = 0; i < deviations.length; i++) {
            periods.add(deviations[i] > quiet ? period(correlations(Moments.standardised(frame(i * hop)))) : null);
        }
    }

    /** Returns the samples of one frame, which is the least that has a pitch. */
    public static int frameLength(double rateHz) {
        return (int) Math.ceil(PERIODS_A_FRAME * rateHz / LOWEST_HZ);
    }

    /** Returns the fundamental frequency of each voiced frame, in Hz. */
    public double[] frequencies() {
        return voiced().mapToDouble(period -> rateHz / period.position()).toArray();
    }

    /** Returns the harmonics-to-noise ratio of each voiced frame, in dB, up to 60. */
    public double[] harmonicities() {
        return voiced().mapToDouble(period -> Math.min(period.height(), MOST_CORRELATION))
                .map(r -> 10 * StrictMath.log10(r / (1 - r)))
                .toArray();
    }

    /**
     * Returns the mean difference between periods in a row over the mean period, if there are any. A period is the
     * shift at which the cycle around a crest best matches the next.
     */
    public OptionalDouble jitter() {
        DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
        DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
        double previous = Double.NaN;
        for (double at = frameLength / 2.0; at < frameLength / 2.0 + (double) periods.size() * hop; ) {
            Peak expected = periods.get((int) ((at - frameLength / 2.0) / hop));
            if (expected != null && Double.isNaN(previous)) {
                at = crest((int) Math.ceil(at), (int) expected.position());
            }
            double period = expected == null ? Double.NaN : cycle((int) Math.round(at), expected.position());
            if (period < MOST_CHANGE * previous && previous < MOST_CHANGE * period) {
                lengths.accept((period + previous) / 2);
                changes.accept(Math.abs(period - previous));
            }
            previous = period;
            at += Double.isNaN(period) ? hop : period;
        }
        return changes.getCount() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(changes.getSum() / lengths.getSum());
    }

    private Stream<Peak> voiced() {
        return periods.stream().flatMap(Stream::ofNullable);
    }

    private double[] frame(int start) {
        return Arrays.copyOfRange(wave, start, start + frameLength);
    }

    /** At each lag, the correlation between the frame's start and its end. */
    private static double[] correlations(double[] frame) {
        int n = frame.length;
        double[] correlations = new double[n / PERIODS_A_FRAME + Peak.REACH + 2];
        Fourier fourier = Fourier.of(Fourier.powerOfTwo(n + correlations.length));
        double[][] bins = fourier.forward(frame);
        Arrays.setAll(bins[0], k -> bins[0][k] * bins[0][k] + bins[1][k] * bins[1][k]);
        Arrays.fill(bins[1], 0);
        double[] products = fourier.inverse(bins);
        double head = n;
        double tail = n;
        for (int lag = 0; lag < Math.min(n, correlations.length) && head > SILENCE && tail > SILENCE; lag++) {
            correlations[lag] = products[lag] / Math.sqrt(head * tail);
            head -= frame[n - 1 - lag] * frame[n - 1 - lag];
            tail -= frame[lag] * frame[lag];
        }
        return correlations;
    }

    /**
     * A ripple on the way down from lag 0 is no period, so the search starts where the correlation has turned negative.
     */
    private @Nullable Peak period(double[] correlations) {
        List<Peak> peaks = IntStream.range(1, correlations.length - Peak.REACH)
                .dropWhile(lag -> correlations[lag] > 0)
                .filter(lag -> lag + 1 > rateHz / HIGHEST_HZ
                        && correlations[lag] > VOICING / 2
                        && Peak.isAt(correlations, lag))
                .mapToObj(lag -> Peak.near(correlations, lag))
                .toList();
        double highest = peaks.stream().mapToDouble(Peak::height).max().orElse(0);
        return peaks.stream()
                .filter(peak -> peak.height() >= Math.max(VOICING, NEAR_THE_HIGHEST * highest))
                .findFirst()
                .orElse(null);
    }

    private int crest(int from, int length) {
        double mean = Moments.of(Arrays.copyOfRange(wave, from, from + length)).mean();
        return IntStream.range(from, from + length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(wave[i] - mean)))
                .orElse(from);
    }

    /** The period from the cycle around a sample to the next, or NaN if they are not alike or the wave ends. */
    private double cycle(int middle, double expected) {
        int length = (int) Math.round(expected);
        int from = middle - length / 2;
        int shortest = (int) (expected / MOST_CHANGE) - Peak.REACH;
        double[] matches = new double[(int) (expected * MOST_CHANGE) + Peak.REACH + 2 - shortest];
        if (from + shortest < 0 || from + shortest + matches.length + length > wave.length) {
            return Double.NaN;
        }
        double[] own = Moments.standardised(Arrays.copyOfRange(wave, from, from + length));
        Arrays.setAll(matches, k -> match(own, from + shortest + k));
        return IntStream.range(Peak.REACH, matches.length - Peak.REACH)
                .filter(k -> matches[k] > VOICING && Peak.isAt(matches, k))
                .mapToObj(k -> Peak.near(matches, k))
                .max(Comparator.comparingDouble(Peak::height))
                .map(peak -> shortest + peak.position())
                .orElse(Double.NaN);
    }

    /** Pearson's correlation of a standardised cycle with the wave from a sample on. */
    private double match(double[] cycle, int from) {
        double products = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < cycle.length; i++) {
            double sample = wave[from + i] - wave[from];
            products += cycle[i] * sample;
            sum += sample;
            squares += sample * sample;
        }
        double spread = cycle.length * squares - sum * sum;
        return spread > 0 ? products / Math.sqrt(spread) : 0;
    }
}
