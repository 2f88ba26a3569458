package dev.ritmo.signal.morphology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of beat that one lead has lately shown. It is immutable.
 *
 * @param previous the shape of the last beat, or nothing
 */
public record Templates(List<Template> kinds, float[] previous) {

    /**
     * One kind of beat.
     *
     * @param count how many there have been, with the old ones and the early ones counting less
     * @param timing the usual interval before one, over the interval before that
     * @param width see {@link Shapes#width}
     */
    public record Template(float[] shape, double count, double timing, double width) {}

    /** Those of a new lead. */
    public static final Templates NONE = new Templates(List.of(), new float[0]);

    private static final int MOST = 4;

    /** A beat this like a template is of its kind, if their sizes are within a factor of two. */
    private static final double SAME = 0.88;

    /** What a count keeps at each beat, so that it halves in about a minute. */
    private static final double KEPT = 0.99;

    /** An early beat counts for little, so that in bigeminy the beat that is on time is the usual one. */
    private static final double EARLY_COUNT = 0.3;

    private static final double EARLY = 0.85;
    private static final double SLOWEST_LEARNING = 0.1;

    /** The patient's usual beat: the commonest, with narrow ones preferred. There must be one. */
    Template usual() {
        return Collections.max(kinds, Comparator.comparingDouble(kind -> kind.count() / kind.width() / kind.width()));
    }

    double total() {
        double total = 0;
        for (Template kind : kinds) {
            total += kind.count();
        }
        return total;
    }

    /** The template of a shape's own kind, if it has been seen before. */
    @Nullable
    Template kindOf(float[] shape) {
        Template best = null;
        double highest = SAME;
        double size = Shapes.size(shape, Shapes.ONSET, Shapes.END);
        for (Template kind : kinds) {
            double ratio = size / Shapes.size(kind.shape(), Shapes.ONSET, Shapes.END);
            double likeness = ratio > 0.5 && ratio < 2 ? Shapes.likeness(shape, kind.shape()) : 0;
            best = likeness > highest ? kind : best;
            highest = Math.max(highest, likeness);
        }
        return best;
    }

    /** Returns these after one more beat, of that kind or of a new one. A new kind takes the place of the rarest. */
    Templates with(float[] shape, @Nullable Template own, double timing) {
        double count = timing < EARLY ? EARLY_COUNT : 1;
        List<Template> next = new ArrayList<>(MOST + 1);
        for (Template kind : kinds) {
            next.add(
                    kind.equals(own)
                            ? blended(kind, shape, count, timing)
                            : new Template(kind.shape(), KEPT * kind.count(), kind.timing(), kind.width()));
        }
        if (own == null) {
            if (next.size() == MOST) {
                next.remove(Collections.min(next, Comparator.comparingDouble(Template::count)));
            }
            next.add(new Template(shape, count, timing, Shapes.width(shape)));
        }
        return new Templates(next, shape);
    }

    private static Template blended(Template kind, float[] shape, double count, double timing) {
        float rate = (float) Math.max(SLOWEST_LEARNING, 1 / (2 + kind.count()));
        int slip = Shapes.bestSlip(shape, kind.shape());
        float[] blend = kind.shape().clone();
        for (int k = Shapes.SLIP; k < Shapes.LENGTH - Shapes.SLIP; k++) {
            blend[k] += rate * (shape[k + slip] - blend[k]);
        }
        return new Template(
                blend,
                KEPT * kind.count() + count,
                kind.timing() + rate * (timing - kind.timing()),
                Shapes.width(blend));
    }
}
