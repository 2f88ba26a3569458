package dev.ritmo.signal.measures;

import dev.ritmo.signal.models.BoostedTrees;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;

/**
 * The measure {@code vfscore}: how like ventricular tachycardia, flutter or fibrillation the last four seconds of an
 * ECG lead are, by boosted trees. {@code docs/ventricular.md} describes the features and the training.
 */
@API(status = API.Status.INTERNAL)
public final class VentricularScore {

    /** From this {@code kurtosis} up the wave is sharp complexes with rest between them, and its score is 0. */
    public static final double KURTOSIS_LIMIT = 10;

    private record Feature(String name, ToDoubleFunction<VentricularScore> value) {}

    /** What the trees read, in order. One that gaps leave undefined is NaN. */
    private static final List<Feature> ALL = List.of(
            new Feature("kurtosis", of -> of.shape.kurtosis()),
            new Feature("sharpness", of -> of.shape.sharpness()),
            new Feature("frequency", of -> of.peakHz),
            new Feature("periodicity", of -> of.shape.periodicity()),
            new Feature("lzc", of -> of.regularity(Measure.LZC)),
            new Feature("permen", of -> of.regularity(Measure.PERMEN)),
            new Feature("centre", of -> of.bands.centreHz()),
            new Feature("width", of -> of.bands.widthHz()),
            new Feature("under_2_hz", of -> of.bands.share(0, 2)),
            new Feature("from_2_hz", of -> of.bands.share(2, 4)),
            new Feature("from_4_hz", of -> of.bands.share(4, 8)),
            new Feature("from_8_hz", of -> of.bands.share(8, 13)),
            new Feature("from_13_hz", of -> of.bands.share(13, 20)),
            new Feature("under_peak", of -> of.bands.share(0, 0.7 * of.peakHz)),
            new Feature("rate", of -> of.repeats.perMinute()),
            new Feature("fast_loss", of -> of.repeats.strength() - of.repeats.fastStrength()),
            new Feature("trough", of -> of.repeats.trough()),
            new Feature("complex_repetition", of -> of.complexes.strength()),
            new Feature("complex_rate", of -> of.complexes.perMinute()),
            new Feature("complex_fast_loss", of -> of.complexes.strength() - of.complexes.fastStrength()),
            new Feature("skewness", of -> of.wave.skewness()),
            new Feature("rest", of -> of.wave.rest()),
            new Feature("fullness", of -> of.wave.fullness()),
            new Feature("leakage", of -> of.wave.leakage()),
            new Feature("slope_rest", of -> of.slopes.rest()),
            new Feature("slope_fullness", of -> of.slopes.fullness()),
            new Feature("bend_kurtosis", of -> of.slopes.slopes().kurtosis()),
            new Feature("swing_rate", of -> of.swings.perMinute()),
            new Feature("swing_variation", of -> of.swings.variation()),
            new Feature("longest_swing", of -> of.swings.longestSeconds()),
            new Feature("strongest_second", of -> of.wave.powers(1).most()),
            new Feature("stillest_500_ms", of -> of.slopes.powers(0.5).least()),
            new Feature("stillest_200_ms", of -> of.slopes.powers(0.2).least()));

    /** The names of the features, in order. */
    public static final List<String> FEATURES = ALL.stream().map(Feature::name).toList();

    /** It is read when first needed, so that a model of other features can be fitted. */
    private static final class Shipped {
        static final BoostedTrees TREES = BoostedTrees.shipped("ventricular", FEATURES);
    }

    private final Shape shape;
    private final double peakHz;
    private final Bands bands;
    private final Outline wave;
    private final Outline slopes;
    private final Window window;
    private final Repetition repeats;
    private final Repetition complexes;
    private final Outline.Swings swings;

    private VentricularScore(Shape shape) {
        this.shape = shape;
        this.peakHz = shape.frequency();
        this.bands = new Bands(shape.spectrum(), shape.binHz());
        this.wave = new Outline(shape.smoothedAt(Outline.RATE_HZ));
        this.slopes = wave.slopes();
        this.window = wave.window();
        this.repeats = wave.repetition();
        this.complexes = slopes.envelope().repetition();
        this.swings = wave.swings();
    }

    /** NaN if gaps have left no slope. */
    static double of(Shape shape) {
        if (shape.kurtosis() < KURTOSIS_LIMIT) {
            return Shipped.TREES.probability(new VentricularScore(shape).point());
        }
        return Double.isNaN(shape.kurtosis()) ? Double.NaN : 0;
    }

    /** Returns what the trees would read of a waveform, or nothing if its score is undefined or 0 without them. */
    public static Optional<double[]> features(Window window) {
        return window.measure(Measure.KURTOSIS) instanceof Estimate.Value kurtosis && kurtosis.value() < KURTOSIS_LIMIT
                ? Optional.of(new VentricularScore(window.shape()).point())
                : Optional.empty();
    }

    private double[] point() {
        double[] point = new double[ALL.size()];
        Arrays.setAll(point, i -> ALL.get(i).value().applyAsDouble(this));
        return point;
    }

    private double regularity(Measure measure) {
        return window.measure(measure) instanceof Estimate.Value known ? known.value() : Double.NaN;
    }
}
