package dev.ritmo.signal.morphology;

import static dev.ritmo.signal.morphology.Shapes.END;
import static dev.ritmo.signal.morphology.Shapes.LENGTH;
import static dev.ritmo.signal.morphology.Shapes.MIDDLE;
import static dev.ritmo.signal.morphology.Shapes.ONSET;
import static dev.ritmo.signal.morphology.Shapes.SLIP;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One lead's view of a peak that may be a beat, beside that lead's templates. */
final class LeadBeat {

    /** The names of the {@link #features}. */
    static final List<String> FEATURES = List.of(
            "likeness",
            "distance",
            "sizeRatio",
            "slopeRatio",
            "widthRatio",
            "width",
            "tailDistance",
            "pWave",
            "repeats",
            "repeatsWhole",
            "kindShare",
            "kindTiming",
            "roughness",
            "noise");

    /** The usual beat is known once it has this count. */
    private static final double KNOWN = 2.5;

    /** As in the search for beats, even the cleanest lead counts as having this much noise. */
    private static final double LEAST_NOISE = 0.1;

    private final String lead;
    private final float[] shape;
    private final Templates templates;
    private final Templates.@Nullable Template own;
    private final float[] usual;
    private final boolean known;
    private final double noise;
    private final int slip;
    private final double likeness;
    private final double repeats;

    LeadBeat(String lead, float[] shape, Templates templates, double noise) {
        this.lead = lead;
        this.shape = shape;
        this.templates = templates;
        this.noise = noise;
        this.own = templates.kindOf(shape);
        Templates.Template commonest = templates.kinds().isEmpty() ? null : templates.usual();
        this.known = commonest != null && commonest.count() >= KNOWN;
        this.usual = commonest == null ? shape : commonest.shape();
        this.slip = Shapes.bestSlip(shape, usual);
        this.likeness = Shapes.correlation(shape, slip, usual, ONSET, END);
        this.repeats = templates.previous().length == 0 ? 0 : Shapes.likeness(shape, templates.previous());
    }

    String lead() {
        return lead;
    }

    boolean knowsUsual() {
        return known;
    }

    double weight() {
        return 1 / (noise * noise + LEAST_NOISE * LEAST_NOISE);
    }

    /** Its correlation with the usual complex. */
    double likeness() {
        return likeness;
    }

    /** Its correlation with the complex before it. */
    double repeats() {
        return repeats;
    }

    double sizeRatio() {
        return Shapes.size(shape, ONSET, END) / Shapes.size(usual, ONSET, END);
    }

    double slopeRatio() {
        return Shapes.slope(shape, ONSET, END) / Shapes.slope(usual, ONSET, END);
    }

    /** Its width over that of the beat before, or 0 if there was none. */
    double widening() {
        return templates.previous().length == 0 ? 0 : Shapes.width(shape) / Shapes.width(templates.previous());
    }

    /** Says whether it is as narrow as a complex, and stands well above the noise after it. */
    boolean isSharpAndClean() {
        return Shapes.width(shape) < 1.5 && Shapes.roughness(shape) < 0.35;
    }

    double distance() {
        return Shapes.distance(shape, slip, usual, ONSET, END);
    }

    /** The size of its slow waves, from the complex to the T wave, as a share of the usual beat's. A pulse has none. */
    double response() {
        return Shapes.slowSize(shape) / Shapes.slowSize(usual);
    }

    /** Says whether the beat before was a usual one to the end of its T wave, which this peak may then be. */
    boolean followsUsualTail() {
        float[] previous = templates.previous();
        return previous.length > 0
                && Shapes.correlation(previous, Shapes.bestSlip(previous, usual), usual, ONSET, LENGTH - SLIP) > 0.9;
    }

    double[] features() {
        float[] previous = templates.previous();
        return new double[] {
            likeness,
            distance(),
            sizeRatio(),
            slopeRatio(),
            Shapes.width(shape) / Shapes.width(usual),
            Shapes.width(shape),
            Shapes.distance(shape, slip, usual, END, MIDDLE + 30),
            Shapes.correlation(shape, slip, usual, SLIP, ONSET + 2),
            repeats,
            Shapes.distance(shape, Shapes.bestSlip(shape, previous), previous, ONSET, MIDDLE + 25),
            own == null ? 0 : own.count() / templates.total(),
            own == null ? 0 : own.timing(),
            Shapes.roughness(shape),
            noise
        };
    }

    /** The lead's templates once they have learnt this beat. */
    Templates learnt(double timing) {
        return templates.with(shape, own, timing);
    }
}
