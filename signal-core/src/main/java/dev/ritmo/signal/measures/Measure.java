package dev.ritmo.signal.measures;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The registry of measures. An entry's {@link #key() key} names it in configuration, rules, events and metrics. */
public enum Measure {
    /** Sample entropy. */
    SAMPEN,
    /** Approximate entropy. */
    APEN,
    /** Permutation entropy, from 0 to 1. */
    PERMEN,
    /** Lempel-Ziv complexity of the amplitudes. */
    LZC,
    /** Lempel-Ziv complexity of the ordinal patterns. */
    PLZC,
    /** The scaling exponent of detrended fluctuation analysis. */
    DFA,
    /** The scaling exponent below the crossover. */
    DFA1,
    /** The scaling exponent above the crossover. */
    DFA2;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** Returns the measure's public name, such as {@code sampen}. */
    public String key() {
        return key;
    }

    /**
     * Returns the measure of that name.
     *
     * @throws IllegalArgumentException if there is none; the message lists the names
     */
    public static Measure named(String key) {
        for (Measure measure : values()) {
            if (measure.key.equals(key)) {
                return measure;
            }
        }
        throw new IllegalArgumentException("unknown measure '" + key + "'; the measures are "
                + Stream.of(values()).map(Measure::key).collect(Collectors.joining(", ")));
    }

    Estimate estimate(Window window) {
        return switch (this) {
            case SAMPEN -> SampleEntropy.of(window);
            case APEN -> ApproximateEntropy.of(window);
            case PERMEN -> PermutationEntropy.of(window);
            case LZC -> LempelZivComplexity.ofAmplitudes(window);
            case PLZC -> LempelZivComplexity.ofPatterns(window);
            case DFA -> window.scaling().overall();
            case DFA1 -> window.scaling().shortRange();
            case DFA2 -> window.scaling().longRange();
        };
    }
}
