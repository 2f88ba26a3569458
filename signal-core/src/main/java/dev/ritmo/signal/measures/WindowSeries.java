package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The overlapping windows of one channel, each of which reuses what the one before it computed.
 *
 * <p>It is only a cache. The samples that two windows should share are compared, and reuse stops at the first that
 * differs, so no result depends on what came before and nothing need be stored across a restart. It keeps a copy of one
 * window, and two or four more bytes a sample. A series and its windows are for one thread at a time.
 *
 * <p>The ordinal patterns of the shared samples are reused. So is their order, if at most a tenth of the window is new.
 * With more, to merge the new samples in takes longer than to sort them all, as the sort is linear too. A window that
 * needs neither patterns nor order leaves the cache as it was. The rest is computed afresh:
 *
 * <ul>
 *   <li>Template matches, and patterns with a tie band, depend on the deviation of the whole window.
 *   <li>Lempel-Ziv words are parsed from the window's first sample, and the symbols depend on its median.
 *   <li>DFA's boxes are laid from the first sample. Of the usual scales only 8 divides the usual hop.
 *   <li>The measures of shape cover four seconds. After a hop of two, under a third of the baseline would be the same,
 *       and none of it if the last two seconds were revised. The spectrum's taper moves with the window.
 * </ul>
 */
public final class WindowSeries {
    private static final int MOST_SAMPLES = 1 << Character.SIZE;

    /** In windows of 1,000 EEG samples, a merge saved 2 µs with 50 new ones, none with 100, and lost 2 µs with 200. */
    private static final int SAMPLES_FOR_EACH_MERGED = 10;

    private @Nullable Visit latest;

    // These are of the latest window, with its stretches end to end. None is a scratch array, as they outlive the call.
    private double[] held = new double[0];
    private char[] order = new char[0];
    private char[] codes = new char[0];

    /** Creates a series that has seen no window. */
    public WindowSeries() {}

    /**
     * Returns what {@link Window#acrossGaps} returns, bit for bit.
     *
     * @param firstIndex the number of the window's first sample among all of the channel's; a wrong one costs only time
     */
    public Window next(long firstIndex, double[] samples, double rateHz, Parameters parameters) {
        Window window = Window.acrossGaps(samples, rateHz, parameters);
        if (samples.length <= MOST_SAMPLES) {
            window.reuse(new Visit(firstIndex, window.stretches(), window.inOwnUnit(1)));
        }
        return window;
    }

    /** One window's use of the cache. It begins when the window first needs something that may be there. */
    final class Visit {
        private final long firstIndex;
        private final Stretches stretches;
        private final double unit;

        /** How many samples of the window before have left. */
        private int dropped;

        /** How many samples at the start of this window are the ones that followed those. */
        private int shared;

        private int lengthBefore;
        private boolean sortedBefore;
        private @Nullable OrdinalPatterns codedBefore;
        private boolean sorted;
        private @Nullable OrdinalPatterns coded;

        private Visit(long firstIndex, Stretches stretches, double unit) {
            this.firstIndex = firstIndex;
            this.stretches = stretches;
            this.unit = unit;
        }

        Ranking ranking(double[] samples) {
            begin(samples);
            if ((samples.length - shared) * SAMPLES_FOR_EACH_MERGED > samples.length) {
                return Ranking.of(samples);
            }
            Ranking ranking = sortedBefore ? Ranking.merged(samples, sharedOrder(), shared) : Ranking.of(samples);
            order = keep(ranking.order(), order);
            sorted = true;
            return ranking;
        }

        /** The pattern at every position, with no tie band. */
        int[] patterns(double[] samples, OrdinalPatterns alphabet) {
            begin(samples);
            int known = alphabet.equals(codedBefore) ? Math.max(0, shared - alphabet.span() + 1) : 0;
            int[] patterns = Scratch.ints(Math.max(0, samples.length - alphabet.span() + 1));
            recall(codes, dropped, known, patterns);
            int[] fresh = alphabet.codes(Scratch.copy(samples, known, samples.length), 0);
            System.arraycopy(fresh, 0, patterns, known, fresh.length);
            codes = keep(patterns, codes);
            coded = alphabet;
            return patterns;
        }

        private void begin(double[] samples) {
            Visit before = latest;
            if (equals(before)) {
                return;
            }
            if (before != null) {
                lengthBefore = before.stretches.places(1);
                dropped = before.stretches.presentBefore(firstIndex - before.firstIndex);
                shared = agreeing(samples, before.unit / unit);
                sortedBefore = before.sorted;
                codedBefore = before.coded;
            }
            if (held.length < samples.length) {
                held = new double[samples.length];
            }
            System.arraycopy(samples, 0, held, 0, samples.length);
            sorted = false;
            coded = null;
            latest = this;
        }

        /** Each window has its own scale. Samples agree if each gives the other, so that no order or tie differs. */
        private int agreeing(double[] samples, double ratio) {
            int most = Math.min(lengthBefore - dropped, samples.length);
            if (ratio == 1) {
                int differing = Arrays.mismatch(held, dropped, dropped + most, samples, 0, most);
                return differing < 0 ? most : differing;
            }
            double inverse = 1 / ratio;
            int same = 0;
            while (same < most
                    && held[dropped + same] * ratio == samples[same]
                    && samples[same] * inverse == held[dropped + same]) {
                same++;
            }
            return same;
        }

        /** The shared samples' new positions, in order of value. The others are overwritten, to avoid a branch. */
        private int[] sharedOrder() {
            int[] kept = Scratch.ints(Scratch.room(lengthBefore + 1));
            int found = 0;
            for (int rank = 0; rank < lengthBefore; rank++) {
                int position = order[rank] - dropped;
                kept[found] = position;
                found += (~position & (position - shared)) >>> (Integer.SIZE - 1);
            }
            return kept;
        }
    }

    /** Returns the store, or a longer one if it was too short. */
    private static char[] keep(int[] values, char[] store) {
        char[] kept = store.length < values.length ? new char[values.length] : store;
        for (int i = 0; i < values.length; i++) {
            kept[i] = (char) values[i];
        }
        return kept;
    }

    private static void recall(char[] store, int from, int count, int[] values) {
        for (int i = 0; i < count; i++) {
            values[i] = store[from + i];
        }
    }
}
