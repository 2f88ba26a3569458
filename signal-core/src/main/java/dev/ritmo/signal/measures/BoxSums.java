package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * The sums from which a line or a parabola can be fitted to each of DFA's boxes of one scale. Those of a doubled scale
 * follow from them in closed form, so the eight usual scales need three passes over the samples.
 *
 * <p>In a box, p is the running sum of the samples less the first, and u counts them from 1.
 */
final class BoxSums {
    // A box's numbers lie together: Σp, Σup, Σu²p, Σp², and the last p.
    private static final int PLAIN = 0;
    private static final int LINEAR = 1;
    private static final int SQUARE = 2;
    private static final int ENERGY = 3;
    private static final int LAST = 4;
    private static final int FIELDS = 5;

    /** A residual is a difference of energies. At this share of them it still has about ten digits. */
    private static final double LEAST_SHARE = 1e-4;

    private final double[] samples;
    private final int scale;
    private final int boxes;
    private final double[] sums;

    private BoxSums(double[] samples, int scale) {
        this.samples = samples;
        this.scale = scale;
        this.boxes = samples.length / scale;
        this.sums = Scratch.doubles(boxes * FIELDS);
    }

    static BoxSums of(double[] samples, int scale) {
        BoxSums all = new BoxSums(samples, scale);
        for (int box = 0; box < all.boxes; box++) {
            all.integrate(box * scale, box * FIELDS);
        }
        return all;
    }

    /** Summing p again and again weights it by v and by v(v + 1) / 2, where v counts from the box's end. */
    private void integrate(int start, int at) {
        double first = samples[start];
        double profile = 0;
        double energy = 0;
        double once = 0;
        double twice = 0;
        double thrice = 0;
        for (int i = start + 1; i < start + scale; i++) {
            profile += samples[i] - first;
            energy += profile * profile;
            once += profile;
            twice += once;
            thrice += twice;
        }
        double end = scale + 1;
        sums[at + PLAIN] = once;
        sums[at + LINEAR] = end * once - twice;
        sums[at + SQUARE] = end * (end * once - 2 * twice) + 2 * thrice - twice;
        sums[at + ENERGY] = energy;
        sums[at + LAST] = profile;
    }

    /** Joins the boxes in pairs. The second one's p gains the first one's last p, and a slope. */
    BoxSums doubled() {
        BoxSums joined = new BoxSums(samples, 2 * scale);
        double count = scale;
        double ofU = count * (count + 1) / 2;
        double ofSquares = ofU * (2 * count + 1) / 3;
        for (int box = 0; box < joined.boxes; box++) {
            int at = box * FIELDS;
            int left = 2 * at;
            int right = left + FIELDS;
            double lift = sums[left + LAST];
            double slope = samples[(2 * box + 1) * scale] - samples[2 * box * scale];
            double plain = sums[right + PLAIN] + lift * count + slope * ofU;
            double linear = sums[right + LINEAR] + lift * ofU + slope * ofSquares;
            double square = sums[right + SQUARE] + lift * ofSquares + slope * (ofU * ofU);
            double gained = lift * (sums[right + PLAIN] + plain) + slope * (sums[right + LINEAR] + linear);
            joined.sums[at + PLAIN] = sums[left + PLAIN] + plain;
            joined.sums[at + LINEAR] = sums[left + LINEAR] + linear + count * plain;
            joined.sums[at + SQUARE] = sums[left + SQUARE] + square + count * (2 * linear + count * plain);
            joined.sums[at + ENERGY] = sums[left + ENERGY] + sums[right + ENERGY] + gained;
            joined.sums[at + LAST] = sums[right + LAST] + lift + slope * count;
        }
        return joined;
    }

    /** F(scale)² for order 1 or 2. It is NaN if the trend leaves too little for these sums to be accurate. */
    double meanSquareResidual(int order) {
        double middle = (scale + 1) / 2.0;
        double variance = ((double) scale * scale - 1) / 12;
        double total = 0;
        double onConstant = 0;
        double onLine = 0;
        double onParabola = 0;
        for (int at = 0; at < sums.length; at += FIELDS) {
            double plain = sums[at + PLAIN];
            double line = sums[at + LINEAR] - middle * plain;
            double parabola = sums[at + SQUARE] - middle * (sums[at + LINEAR] + line) - variance * plain;
            total += sums[at + ENERGY];
            onConstant += plain * plain;
            onLine += line * line;
            onParabola += parabola * parabola;
        }
        double curved = order == 2 ? onParabola * 15 / ((double) scale * scale - 4) : 0;
        double residual = total - (onConstant + (onLine + curved) / variance) / scale;
        return residual > LEAST_SHARE * total ? residual / (boxes * scale) : Double.NaN;
    }
}
