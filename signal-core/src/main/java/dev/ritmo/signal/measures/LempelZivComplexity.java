package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * Lempel-Ziv complexity (Lempel and Ziv, 1976): the number of words c in the exhaustive history of N symbols from an
 * alphabet of β, as c · log_β(N) / N. It is undefined for N ≤ β, and for N under 4.
 */
final class LempelZivComplexity {

    private static final int FEWEST_SYMBOLS = 4;
    private static final int LONGEST_FOR_BIT_SETS = 3000;
    private static final int LARGEST_ALPHABET_FOR_BIT_SETS = 256;

    /** With shorter runs, as in white noise, bit sets are the faster search. */
    private static final int SHORTEST_MEAN_RUN = 3;

    private LempelZivComplexity() {}

    /** The symbols are β equally likely bins of amplitude. For β = 2, the symbol is whether x ≥ the median. */
    static Estimate ofAmplitudes(Window window) {
        int beta = window.parameters().beta();
        double[] samples = window.samples();
        int[] symbols = Scratch.ints(samples.length);
        for (int bin = 1; bin < beta; bin++) {
            raiseFrom(window.sampleOfRank((int) ((long) bin * samples.length / beta)), samples, symbols);
        }
        return normalised(symbols, beta);
    }

    /** Adds 1 to the symbol of each sample that is at least the edge. Adding 0 turns a difference of -0 into 0. */
    private static void raiseFrom(double edge, double[] samples, int[] symbols) {
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] += (int) (~Double.doubleToRawLongBits(samples[i] - edge + 0.0) >>> 63);
        }
    }

    /** The symbols are the ordinal patterns, so β = d! (Mateos, 2016). */
    static Estimate ofPatterns(Window window) {
        if (window.stretches().losesMost(window.parameters().patterns().span())) {
            return Estimate.Undefined.GAP;
        }
        return normalised(window.patterns(), window.parameters().patterns().size());
    }

    static Estimate normalised(int[] symbols, int beta) {
        int n = symbols.length;
        if (n <= beta || n < FEWEST_SYMBOLS) {
            return Estimate.Undefined.SHORT;
        }
        return new Estimate.Value(words(symbols, beta) * Logarithms.of(n) / Logarithms.of(beta) / n);
    }

    /**
     * Counts the words, an unfinished last one included. A word ends as soon as it is something that has not occurred.
     */
    static int words(int[] symbols, int beta) {
        if (symbols.length > LONGEST_FOR_BIT_SETS || beta > LARGEST_ALPHABET_FOR_BIT_SETS) {
            return wordsByAutomaton(symbols, beta);
        }
        if (beta == 2) {
            RunSearch search = new RunSearch(symbols);
            if (search.runs() <= symbols.length / SHORTEST_MEAN_RUN) {
                return wordsByRuns(symbols.length, search);
            }
        }
        return wordsByBitSets(symbols, beta);
    }

    /**
     * Keeps the set of earlier places at which the present word ends (the shift-and search of Baeza-Yates and Gonnet,
     * 1992). It takes O(N² / 64) time, but has only one hard branch a word.
     */
    static int wordsByBitSets(int[] symbols, int beta) {
        int stride = symbols.length / Long.SIZE + 1;
        long[] places = Scratch.longs(beta * stride);
        long[] ends = Scratch.longs(stride);
        int words = 0;
        boolean inWord = false;
        for (int i = 0; i < symbols.length; i++) {
            int own = symbols[i] * stride;
            // The first symbol of a word may follow anything.
            long anywhere = inWord ? 0 : -1;
            long carry = 0;
            long any = 0;
            for (int k = 0; k <= i / Long.SIZE; k++) {
                long before = ends[k];
                ends[k] = ((before << 1) | carry | anywhere) & places[own + k];
                carry = before >>> (Long.SIZE - 1);
                any |= ends[k];
            }
            places[own + i / Long.SIZE] |= 1L << i;
            inWord = any != 0;
            words += inWord ? 0 : 1;
        }
        return inWord ? words + 1 : words;
    }

    /** A word is the longest repeat at its start, and one symbol more. */
    static int wordsByRuns(int length, RunSearch search) {
        int words = 0;
        for (int start = 0; start < length; start += search.repeatAt(start) + 1) {
            words++;
        }
        return words;
    }

    /** In linear time, from the longest suffix that has occurred before. */
    static int wordsByAutomaton(int[] symbols, int beta) {
        SuffixAutomaton history = SuffixAutomaton.create(symbols.length, beta);
        int words = 0;
        int wordLength = 0;
        for (int symbol : symbols) {
            wordLength++;
            if (history.append(symbol) < wordLength) {
                words++;
                wordLength = 0;
            }
        }
        return wordLength > 0 ? words + 1 : words;
    }
}
