package dev.ritmo.signal.words;

/** A way to code a few neighbouring samples as a word, which is a number from 0 to {@code size() - 1}. */
public sealed interface Alphabet permits FallWords, OrdinalPatterns {

    /** Returns the number of different words. */
    int size();

    /** Returns the number of samples from a word's first to its last. */
    int span();

    /** Returns the word of the {@link #span()} samples that begin at {@code start}. */
    int code(double[] samples, int start);
}
