package dev.ritmo.signal.measures;

import java.util.Arrays;

/**
 * For every template of a window, how many templates lie within a Chebyshev distance of it, itself included.
 *
 * <p>The count is bit-parallel. Let row(i) be the set of samples within the tolerance of sample i. Those samples are a
 * run of the sorted order, so the row is the XOR of two prefix sets. Template i matches template j when j + k is in
 * row(i + k) for every k, so its count is the population count of {@code row(i) & row(i+1) >>> 1 & ...}.
 *
 * <p>Columns are taken one machine word at a time, and consecutive words overlap by m so that no shift crosses a word.
 * Time is O(N² / 64) and memory is O(N).
 */
final class TemplateMatches {

    /** The count at length m in the low half of each element, and at length m + 1 in the high half. */
    private final long[] counts;

    private TemplateMatches(long[] counts) {
        this.counts = counts;
    }

    /** Counts the matches of lengths m and m + 1 in a window of more than m samples. */
    static TemplateMatches count(Ranking ranking, int m, double tolerance) {
        int[] levelOf = ranking.levelOf();
        int n = levelOf.length;
        int[] from = new int[n];
        int[] to = new int[n];
        findNeighbours(ranking, tolerance, from, to);

        long[] counts = new long[n - m + 1];
        long[] below = new long[ranking.levels().length + 1];
        long[] rows = new long[m == 2 ? 0 : n + 1];
        for (int column = 0; column < counts.length; column += Long.SIZE - m) {
            fillPrefixSets(below, levelOf, column);
            if (m == 2) {
                addPairs(below, from, to, counts);
            } else {
                addTemplates(below, from, to, m, rows, counts);
            }
        }
        return new TemplateMatches(counts);
    }

    /** The number of templates of length m, which is N - m + 1. There is one fewer of length m + 1. */
    int templates() {
        return counts.length;
    }

    int shortMatches(int template) {
        return (int) counts[template];
    }

    int longMatches(int template) {
        return (int) (counts[template] >>> Integer.SIZE);
    }

    /** Gives each sample the half-open range of levels within the tolerance of it. */
    private static void findNeighbours(Ranking ranking, double tolerance, int[] from, int[] to) {
        double[] levels = ranking.levels();
        int low = 0;
        int high = 0;
        for (int position : ranking.order()) {
            double value = levels[ranking.levelOf()[position]];
            while (value - levels[low] > tolerance) {
                low++;
            }
            while (high < levels.length && levels[high] - value <= tolerance) {
                high++;
            }
            from[position] = low;
            to[position] = high;
        }
    }

    /** Makes {@code below[k]} the set of the 64 samples from {@code column} on whose level is under k. */
    private static void fillPrefixSets(long[] below, int[] levelOf, int column) {
        Arrays.fill(below, 0);
        int width = Math.min(Long.SIZE, levelOf.length - column);
        for (int bit = 0; bit < width; bit++) {
            below[levelOf[column + bit] + 1] |= 1L << bit;
        }
        long set = 0;
        for (int level = 0; level < below.length; level++) {
            set |= below[level];
            below[level] = set;
        }
    }

    /** The usual case, m = 2, with the rows held in registers. */
    private static void addPairs(long[] below, int[] from, int[] to, long[] counts) {
        long own = -1L >>> 2;
        long previous = below[to[1]] ^ below[from[1]];
        long pair = (below[to[0]] ^ below[from[0]]) & (previous >>> 1) & own;
        for (int i = 2; i < from.length; i++) {
            long row = below[to[i]] ^ below[from[i]];
            counts[i - 2] += pack(pair, pair & (row >>> 2));
            pair = previous & (row >>> 1) & own;
            previous = row;
        }
        counts[counts.length - 1] += pack(pair, 0);
    }

    /** Any m. The last element of {@code rows} stays empty: the last short template has no long form. */
    private static void addTemplates(long[] below, int[] from, int[] to, int m, long[] rows, long[] counts) {
        for (int i = 0; i < from.length; i++) {
            rows[i] = below[to[i]] ^ below[from[i]];
        }
        for (int i = 0; i < counts.length; i++) {
            long matching = -1L >>> m;
            for (int k = 0; k < m; k++) {
                matching &= rows[i + k] >>> k;
            }
            counts[i] += pack(matching, matching & (rows[i + m] >>> m));
        }
    }

    private static long pack(long shortSet, long longSet) {
        return Long.bitCount(shortSet) | ((long) Long.bitCount(longSet) << Integer.SIZE);
    }
}
