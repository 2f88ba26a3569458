package dev.ritmo.signal.changes;

import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.words.Alphabet;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Finds changes of regime in one stream of samples, and reports each once.
 *
 * <p>A change is a peak of the {@link SlidingDivergence} that passes a self-calibrating threshold and is not topped for
 * half of a half-window. It is therefore reported about 1.5 half-windows after it happened. The next peak must come a
 * half-window later or more, and rise out of a trough, so the flanks of one change never count as another.
 */
public final class ChangeDetector {

    /**
     * A change.
     *
     * @param samplesAgo how many samples of the new regime have been added
     * @param divergence the height of the peak, in nats
     * @param threshold the level that it passed
     */
    public record Change(int samplesAgo, double divergence, double threshold) {}

    /** All that a detector knows, for {@link #restore}. The components are not an interface: only keep them. */
    public record Saved(
            double[] samples,
            double[] curve,
            long steps,
            @Nullable Change peak,
            int rest,
            double trough) {}

    private static final int LESSONS_A_HALF = 5;

    /** A peak under this many thresholds may be chance, and must show in the spectrum or the amplitude too. */
    private static final double CONCLUSIVE = 2;

    /** Splitting stationary noise gains about 10 nats at most places, and rarely 20 at the best. */
    private static final double SECOND_OPINION_NATS = 25;

    private final Alphabet alphabet;
    private final int half;
    private final SlidingDivergence divergence;
    private final Threshold threshold;
    private final RecentSamples samples;

    private long steps;
    private long nextLesson;
    private @Nullable Change peak;
    private int rest;
    private double trough;

    /**
     * Creates a detector.
     *
     * @param half the words in each half-window: at least 50, and at least 5 for each word of the alphabet
     * @param floor the lowest threshold in nats, or 0 for one that suits the alphabet and the half-window
     */
    public ChangeDetector(Alphabet alphabet, int half, double floor) {
        int fewest = Math.max(Math.max(50, 5 * alphabet.size()), 4 * alphabet.span());
        if (half < fewest) {
            throw new IllegalArgumentException(
                    "a half-window needs at least " + fewest + " samples for " + alphabet + ", not " + half);
        }
        this.alphabet = alphabet;
        this.half = half;
        this.divergence = new SlidingDivergence(alphabet, half);
        this.threshold = new Threshold(alphabet.size(), half, floor);
        this.samples = new RecentSamples(2 * half + half / 2 + alphabet.span());
    }

    /** Adds a sample, and returns the change that it confirms, if any. One that is not finite is a gap. */
    public @Nullable Change add(double sample) {
        divergence.add(sample);
        if (!Double.isFinite(sample)) {
            // An unconfirmed peak goes too: it is most often the signal failing.
            samples.clear();
            peak = null;
            rest = 0;
            trough = 0;
            return null;
        }
        samples.add(sample);
        if (!divergence.isReady()) {
            return null;
        }
        double value = divergence.value();
        Change change = follow(value);
        if (steps == nextLesson) {
            threshold.learn(value);
            nextLesson += half / LESSONS_A_HALF;
        }
        steps++;
        return change;
    }

    /** Returns the present divergence, which is empty until both half-windows are full. */
    public OptionalDouble divergence() {
        return divergence.isReady() ? OptionalDouble.of(divergence.value()) : OptionalDouble.empty();
    }

    /** Returns the present threshold. */
    public double threshold() {
        return threshold.level();
    }

    /** Returns a copy of the detector's state. */
    public Saved save() {
        return new Saved(samples.toArray(), threshold.save(), steps, peak, rest, trough);
    }

    /** Gives a new detector the state of one that had the same settings. */
    public void restore(Saved saved) {
        samples.addAll(saved.samples());
        Arrays.stream(saved.samples()).forEach(divergence::add);
        threshold.restore(saved.curve());
        steps = saved.steps();
        nextLesson = steps + Math.floorMod(-steps, half / LESSONS_A_HALF);
        peak = saved.peak();
        rest = saved.rest();
        trough = saved.trough();
    }

    private @Nullable Change follow(double value) {
        double level = threshold.level();
        int sinceBoundary = half + alphabet.span() / 2;
        if (peak == null) {
            trough = value < trough ? value : trough;
            rest = Math.max(0, rest - 1);
            if (rest == 0 && value > level && value - trough > level / 2) {
                peak = new Change(sinceBoundary, value, level);
            }
            return null;
        }
        if (value > peak.divergence()) {
            peak = new Change(sinceBoundary, value, peak.threshold());
            return null;
        }
        peak = new Change(peak.samplesAgo() + 1, peak.divergence(), peak.threshold());
        if (peak.samplesAgo() < sinceBoundary + half / 2) {
            return null;
        }
        double[] around = samples.toArray();
        int at = Locator.locate(around, alphabet, around.length - peak.samplesAgo(), half * 7 / 10);
        Change change = new Change(around.length - at, peak.divergence(), peak.threshold());
        peak = null;
        trough = value;
        if (change.divergence() < CONCLUSIVE * change.threshold()
                && Locator.spectralEvidence(around, at) < SECOND_OPINION_NATS) {
            return null;
        }
        // Rest until the boundary between the halves is a half-window past both the peak and the change.
        rest = Math.max(half / 2, 2 * half - change.samplesAgo());
        return change;
    }
}
