package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Moments;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
    /** Fuzzy entropy. */
    FUZZYEN,
    /** Approximate entropy with a Gaussian kernel. */
    GAPEN,
    /** The Hurst exponent, by rescaled range. */
    HURST,
    /** The correlation dimension. */
    D2,
    /** The correlation entropy, in nats a sample. */
    K2,
    /** The largest Lyapunov exponent, in nats a sample. */
    LLE,
    /** How many deviations the window lies from linear surrogates of itself. */
    SURROGATE,
    /** Lempel-Ziv complexity of the order of several channels. */
    MPLZC(Input.CHANNELS),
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
    TURNING(Input.BEATS),
    /** The standard deviation of the intervals, in seconds. */
    SDNN(Input.INTERVALS),
    /** The root mean square of their successive differences, in seconds. */
    RMSSD(Input.INTERVALS),
    /** The logarithm of their power from 0.01 to 0.04 Hz, in ms². */
    VLF(Input.INTERVALS),
    /** The same from 0.04 to 0.15 Hz. */
    LF(Input.INTERVALS),
    /** The same from 0.15 to 0.4 Hz. */
    HF(Input.INTERVALS),
    /** The fundamental frequency, in Hz. */
    F0(Input.SOUND),
    /** The mean change from one period to the next, as a share of the period. */
    JITTER(Input.SOUND),
    /** The harmonics-to-noise ratio, in dB. */
    HNR(Input.SOUND),
    /** That ratio's coefficient of variation. */
    HNRCV(Input.SOUND),
    /** Zero crossings a second. */
    ZCR(Input.SOUND),
    /** The largest coefficient of linear prediction. */
    LPMAX(Input.SOUND),
    /** The error of linear prediction, in dB. */
    LPERROR(Input.SOUND),
    /** The first mel-frequency cepstral coefficient. The next eleven follow it. */
    MFCC1(Input.SOUND),
    MFCC2(Input.SOUND),
    MFCC3(Input.SOUND),
    MFCC4(Input.SOUND),
    MFCC5(Input.SOUND),
    MFCC6(Input.SOUND),
    MFCC7(Input.SOUND),
    MFCC8(Input.SOUND),
    MFCC9(Input.SOUND),
    MFCC10(Input.SOUND),
    MFCC11(Input.SOUND),
    MFCC12(Input.SOUND),
    /** The highest heart rate of the last seconds, over a few beats. */
    HRMAX(Input.BEATS),
    /** The lowest. */
    HRMIN(Input.BEATS),
    /** How surely the last seconds had five ventricular beats in a row at over 100 a minute, from 0 to 1. */
    RUNSCORE(Input.BEATS),
    /** How like atrial fibrillation the last intervals are, from 0 to 1. */
    AFSCORE(Input.BEATS),
    /** How like ventricular tachycardia, flutter or fibrillation an ECG lead is, from 0 to 1. */
    VFSCORE(Input.WAVEFORM);

    /** What a measure is of. */
    public enum Input {
        /** Any series, whole. */
        SERIES,
        /** The last four seconds of a waveform. */
        WAVEFORM,
        /** The last beats of an RR channel. */
        BEATS,
        /** All the intervals of an RR channel's window. */
        INTERVALS,
        /** A waveform, whole, at 400 Hz or more. */
        SOUND,
        /** Several waveforms at once. See {@link ChannelRanks}. */
        CHANNELS;

        /** Says whether a channel can have such a measure, given whether it is one of beats. */
        public boolean suits(boolean beats) {
            return this == SERIES || beats == (this == BEATS || this == INTERVALS);
        }
    }

    private final String key = name().toLowerCase(Locale.ROOT);
    private final Input input;

    Measure() {
        this(Input.SERIES);
    }

    Measure(Input input) {
        this.input = input;
    }

    /** Returns the eight measures of regularity, from {@code sampen} to {@code dfa2}. */
    public static List<Measure> ofRegularity() {
        return List.copyOf(EnumSet.range(SAMPEN, DFA2));
    }

    /** Returns the names of some measures, with commas between. */
    public static String keysOf(List<Measure> measures) {
        return measures.stream().map(Measure::key).collect(Collectors.joining(", "));
    }

    /** Says whether it takes about a hundred times as long as {@code sampen} usually does, with those parameters. */
    public boolean isCostly(Parameters parameters) {
        return switch (this) {
            case FUZZYEN, GAPEN, D2, K2, LLE, SURROGATE -> true;
            case SAMPEN, APEN -> parameters.embedding() != null;
            default -> false;
        };
    }

    /** Says whether it is one of regularity that can use the samples on both sides of a gap. */
    boolean crossesGaps(Parameters parameters) {
        return compareTo(DFA2) <= 0 && !isCostly(parameters);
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
        return find(key)
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown measure '" + key + "'; the measures are " + keysOf(List.of(values()))));
    }

    /** Returns the measure of that name, if there is one. */
    public static Optional<Measure> find(String key) {
        return Stream.of(values()).filter(measure -> measure.key.equals(key)).findFirst();
    }

    Estimate estimate(Window window) {
        return switch (this) {
            case SAMPEN ->
                window.hasLags() ? window.attractor().entropy(TemplateEntropies::sample) : SampleEntropy.of(window);
            case APEN ->
                window.hasLags()
                        ? window.attractor().entropy(TemplateEntropies::approximate)
                        : ApproximateEntropy.of(window);
            case PERMEN -> PermutationEntropy.of(window);
            case LZC -> LempelZivComplexity.ofAmplitudes(window);
            case PLZC -> LempelZivComplexity.ofPatterns(window);
            case DFA -> window.scaling().overall();
            case DFA1 -> window.scaling().shortRange();
            case DFA2 -> window.scaling().longRange();
            case FUZZYEN -> window.attractor().entropy(TemplateEntropies::fuzzy);
            case GAPEN -> window.attractor().entropy(TemplateEntropies::gaussian);
            case HURST -> RescaledRange.of(window.samples());
            case D2 -> window.attractor().correlation(CorrelationSums::dimension);
            case K2 -> window.attractor().correlation(CorrelationSums::entropy);
            case LLE -> window.attractor().lyapunov();
            case SURROGATE -> SurrogateTest.of(window.samples(), window.parameters());
            case MPLZC -> Estimate.Undefined.NOT_APPLICABLE;
            case AMPLITUDE -> window.shape().measure(shape -> window.inOwnUnit(shape.amplitude()));
            case LINELENGTH -> window.shape().measure(shape -> window.inOwnUnit(shape.lineLength()));
            case KURTOSIS -> window.shape().measure(Shape::kurtosis);
            case SHARPNESS -> window.shape().measure(Shape::sharpness);
            case FREQUENCY -> window.shape().measure(Shape::frequency);
            case PERIODICITY -> window.shape().measure(Shape::periodicity);
            case VFSCORE -> window.ventricularScore();
            case HR -> Rhythm.rate(window.beats());
            case HRMAX -> Rhythm.highestRate(window.beats());
            case HRMIN -> Rhythm.lowestRate(window.beats());
            case RUNSCORE -> new Estimate.Value(window.beats().runScore());
            case PAUSE -> Rhythm.pause(window.beats());
            case IRREGULARITY -> Rhythm.irregularity(window.beats());
            case TURNING -> Rhythm.turning(window.beats());
            case AFSCORE -> AfScore.ofConducted(window.beats());
            case SDNN -> new Estimate.Value(Moments.of(window.intervals()).deviation());
            case RMSSD -> new Estimate.Value(Variability.successiveDifference(window.intervals()));
            case VLF -> Variability.logPower(window.intervals(), 0.01, 0.04);
            case LF -> Variability.logPower(window.intervals(), 0.04, 0.15);
            case HF -> Variability.logPower(window.intervals(), 0.15, 0.4);
            case F0 -> window.acoustics().measure(Acoustics::fundamental);
            case JITTER -> window.acoustics().measure(Acoustics::jitter);
            case HNR -> window.acoustics().measure(Acoustics::harmonicity);
            case HNRCV -> window.acoustics().measure(Acoustics::harmonicityVariation);
            case ZCR -> window.acoustics().measure(Acoustics::crossings);
            case LPMAX -> window.acoustics().measure(Acoustics::largestCoefficient);
            case LPERROR -> window.acoustics().measure(Acoustics::predictionError);
            case MFCC1, MFCC2, MFCC3, MFCC4, MFCC5, MFCC6, MFCC7, MFCC8, MFCC9, MFCC10, MFCC11, MFCC12 ->
                window.acoustics().measure(sound -> sound.cepstral(Integer.parseInt(key.substring("mfcc".length()))));
        };
    }
}
