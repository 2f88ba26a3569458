package dev.ritmo.signal.measures;

/**
 * Lempel-Ziv complexity (Lempel and Ziv, 1976): the number of words c in the exhaustive history of N symbols from an
 * alphabet of β, as c · log_β(N) / N. It is undefined for N ≤ β, and for N under 4.
 */
final class LempelZivComplexity {

    private static final int FEWEST_SYMBOLS = 4;

    private LempelZivComplexity() {}

    /** The symbols are β equally likely bins of amplitude. For β = 2, the symbol is whether x ≥ the median. */
    static Estimate ofAmplitudes(Window window) {
        int beta = window.parameters().beta();
        int[] order = window.ranking().order();
        int[] levelOf = window.ranking().levelOf();
        int[] symbols = new int[order.length];
        for (int bin = 1; bin < beta; bin++) {
            int lowestLevel = levelOf[order[(int) ((long) bin * order.length / beta)]];
            for (int i = 0; i < symbols.length; i++) {
                symbols[i] += (lowestLevel - 1 - levelOf[i]) >>> 31;
            }
        }
        return normalised(symbols, beta);
    }

    /** The symbols are the ordinal patterns, so β = d! (Mateos, 2016). */
    static Estimate ofPatterns(Window window) {
        return normalised(window.patterns(), window.parameters().patterns().size());
    }

    private static Estimate normalised(int[] symbols, int beta) {
        int n = symbols.length;
        if (n <= beta || n < FEWEST_SYMBOLS) {
            return Estimate.Undefined.SHORT;
        }
        return new Estimate.Value(words(symbols, beta) * StrictMath.log(n) / StrictMath.log(beta) / n);
    }

    /**
     * Counts the words, an unfinished last one included, in linear time. A word ends at the first symbol that makes it
     * longer than the longest suffix that has occurred before.
     */
    static int words(int[] symbols, int beta) {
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
