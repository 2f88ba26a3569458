package dev.ritmo.signal.measures;

import java.util.List;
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
    DFA2,
    /** The root mean square, in the channel's unit. */
    AMPLITUDE(Input.WAVEFORM),
    /** The distance travelled in a second, in the channel's unit. */
    LINELENGTH(Input.WAVEFORM),
    /** The kurtosis of the slopes. */
    KURTOSIS(Input.WAVEFORM),
    /** The share of the power above 10 Hz. */
    SHARPNESS(Input.WAVEFORM),
    /** The dominant frequency, in Hz. */
    FREQUENCY(Input.WAVEFORM),
    /** How well the wave repeats at 120 to 430 a minute, up to 1. */
    PERIODICITY(Input.WAVEFORM),
    /** The heart rate, in beats a minute. */
    HR(Input.BEATS),
    /** The longest recent time without a beat, in seconds. */
    PAUSE(Input.BEATS),
    /** How unlike their neighbours the last intervals are, from 0 to 1. */
    IRREGULARITY(Input.BEATS),
    /** The share of the last intervals at which the series turns. */
    TURNING(Input.BEATS);

    /** What a measure is of. */
    public enum Input {
        /** Any series, whole. These are the measures of regularity. */
        SERIES,
        /** The last four seconds of a waveform. */
        WAVEFORM,
        /** The last beats of an RR channel. */
        BEATS
    }

    private final String key = name().toLowerCase(Locale.ROOT);
    private final Input input;

    Measure() {
        this(Input.SERIES);
    }

    Measure(Input input) {
        this.input = input;
    }

    /** Returns the measures of regularity. */
    public static List<Measure> ofRegularity() {
        return Stream.of(values())
                .filter(measure -> measure.input == Input.SERIES)
                .toList();
    }

    /** Returns what the measure is of. */
    public Input input() {
        return input;
    }

    /** Says whether its values are in the channel's unit. */
    public boolean hasUnit() {
        return this == AMPLITUDE || this == LINELENGTH;
    }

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
            case AMPLITUDE -> window.shape().measure(shape -> window.inOwnUnit(shape.amplitude()));
            case LINELENGTH -> window.shape().measure(shape -> window.inOwnUnit(shape.lineLength()));
            case KURTOSIS -> window.shape().measure(Shape::kurtosis);
            case SHARPNESS -> window.shape().measure(Shape::sharpness);
            case FREQUENCY -> window.shape().measure(Shape::frequency);
            case PERIODICITY -> window.shape().measure(Shape::periodicity);
            case HR -> Rhythm.rate(window.beats());
            case PAUSE -> Rhythm.pause(window.beats());
            case IRREGULARITY -> Rhythm.irregularity(window.beats());
            case TURNING -> Rhythm.turning(window.beats());
        };
    }
}
