package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/** The unbroken stretches of a series in which NaN marks a missing sample, in order of time. */
final class Stretches {
    /** Where each stretch begins and where it ends, by turns. */
    private final int[] edges;

    private final int length;

    private Stretches(int[] edges, int length) {
        this.edges = edges;
        this.length = length;
    }

    /** One stretch of so many samples. */
    static Stretches unbroken(int length) {
        return new Stretches(new int[] {0, length}, length);
    }

    static Stretches of(double[] series) {
        int[] edges = new int[8];
        int found = 0;
        for (int at = skip(series, 0, true); at < series.length; at = skip(series, at, true)) {
            edges = found < edges.length ? edges : Arrays.copyOf(edges, 2 * found);
            edges[found++] = at;
            at = skip(series, at, false);
            edges[found++] = at;
        }
        return new Stretches(Arrays.copyOf(edges, found), series.length);
    }

    private static int skip(double[] series, int from, boolean missing) {
        int at = from;
        while (at < series.length && Double.isNaN(series[at]) == missing) {
            at++;
        }
        return at;
    }

    int count() {
        return edges.length / 2;
    }

    int from(int stretch) {
        return edges[2 * stretch];
    }

    int to(int stretch) {
        return edges[2 * stretch + 1];
    }

    int length(int stretch) {
        return to(stretch) - from(stretch);
    }

    boolean hasGaps() {
        return length > 0 && (count() != 1 || length(0) < length);
    }

    /** The number of places at which {@code span} samples in a row are there. */
    int places(int span) {
        int places = 0;
        for (int stretch = 0; stretch < count(); stretch++) {
            places += Math.max(0, length(stretch) - span + 1);
        }
        return places;
    }

    /** The number of samples that are there before a place, which may lie outside the series. */
    int presentBefore(long place) {
        int present = 0;
        for (int stretch = 0; stretch < count() && from(stretch) < place; stretch++) {
            present += (int) Math.min(to(stretch), place) - from(stretch);
        }
        return present;
    }

    /** The number of pairs of samples, {@code lag} apart, that are both there. */
    int pairs(int lag) {
        int pairs = 0;
        int early = 0;
        int late = 0;
        while (early < count() && late < count()) {
            pairs += Math.max(0, Math.min(to(early) + lag, to(late)) - Math.max(from(early) + lag, from(late)));
            if (to(early) + lag < to(late)) {
                early++;
            } else {
                late++;
            }
        }
        return pairs;
    }

    /** Says whether the gaps take over half of the places that a run of {@code span} samples would have had. */
    boolean losesMost(int span) {
        return 2L * places(span) < length - span + 1;
    }

    /** The stretch that is more than half of the series, or -1. */
    int dominant() {
        for (int stretch = 0; stretch < count(); stretch++) {
            if (length(stretch) > length / 2) {
                return stretch;
            }
        }
        return -1;
    }

    /** Returns the samples that are there, end to end. Without gaps that is the series itself. */
    double[] joined(double[] series) {
        return hasGaps() ? join(series, 1, true, Scratch.doubles(places(1))) : series;
    }

    /** Given a word of {@code span} samples at every place of the joined series, returns those that cross no join. */
    int[] unbrokenWords(int[] words, int span) {
        return hasGaps() ? join(words, span, false, Scratch.ints(places(span))) : words;
    }

    private <A> A join(A source, int span, boolean sourceHasGaps, A target) {
        int passed = 0;
        int filled = 0;
        for (int stretch = 0; stretch < count(); stretch++) {
            int kept = length(stretch) - span + 1;
            if (kept > 0) {
                System.arraycopy(source, sourceHasGaps ? from(stretch) : passed, target, filled, kept);
                filled += kept;
            }
            passed += length(stretch);
        }
        return target;
    }
}
