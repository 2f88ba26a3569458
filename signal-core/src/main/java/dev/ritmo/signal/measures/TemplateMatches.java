package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.function.Function;

/**
 * For every template of a window, how many templates lie within a Chebyshev distance of it, itself included.
 *
 * <p>A template starts at every sample that is there. One that would run past the end of its stretch has no matches.
 */
final class TemplateMatches {
    /** By the rank of the template's first sample, as {@link MatchMatrix#rowCounts} gives them. */
    private final long[] counts;

    private final Ranking ranking;
    private final Stretches stretches;
    private final int m;
    private final double tolerance;

    /** Counts the matches of lengths m and m + 1, given the ranking of the stretches' samples end to end. */
    TemplateMatches(Ranking ranking, Stretches stretches, int m, double tolerance) {
        long[] counts = Scratch.longs(Scratch.room(ranking.size()));
        this.counts = Scratch.during(() -> new MatchMatrix(ranking, stretches, m, tolerance).rowCounts(counts));
        this.ranking = ranking;
        this.stretches = stretches;
        this.m = m;
        this.tolerance = tolerance;
    }

    /** An entropy of a window's matches, unless it has too few templates. */
    static Estimate measure(Window window, Function<TemplateMatches, Estimate> entropy) {
        int span = window.parameters().m() + 1;
        if (window.stretches().losesMost(span)) {
            return Estimate.Undefined.GAP;
        }
        return window.stretches().places(span) < 2 ? Estimate.Undefined.SHORT : entropy.apply(window.matches());
    }

    int ranks() {
        return ranking.size();
    }

    int shortTemplates() {
        return stretches.places(m);
    }

    int longTemplates() {
        return stretches.places(m + 1);
    }

    int shortMatches(int rank) {
        return (int) counts[rank];
    }

    int longMatches(int rank) {
        return (int) (counts[rank] >>> Integer.SIZE);
    }

    /** The ordered pairs of different templates that match at length m + 1. */
    long longPairs() {
        long pairs = -longTemplates();
        for (int rank = 0; rank < ranks(); rank++) {
            pairs += longMatches(rank);
        }
        return pairs;
    }

    /** The same at length m, among the templates that have a longer one. */
    long shortPairs() {
        long pairs = -longTemplates();
        for (int rank = 0; rank < ranks(); rank++) {
            pairs += shortMatches(rank);
        }
        int[] last = lastTemplates();
        for (int one : last) {
            // Its row and its column go. A pair of two such templates is then taken out twice, and is put back once.
            pairs -= 2L * shortMatches(ranking.rankOf()[one]);
            for (int other : last) {
                pairs += match(one, other) ? 1 : 0;
            }
        }
        return pairs;
    }

    /** Where the last template of length m in each stretch starts. */
    private int[] lastTemplates() {
        int[] last = new int[stretches.count()];
        int found = 0;
        int end = 0;
        for (int stretch = 0; stretch < last.length; stretch++) {
            end += stretches.length(stretch);
            if (stretches.length(stretch) >= m) {
                last[found++] = end - m;
            }
        }
        return Arrays.copyOf(last, found);
    }

    private boolean match(int one, int other) {
        for (int k = 0; k < m; k++) {
            if (Math.abs(ranking.value(one + k) - ranking.value(other + k)) > tolerance) {
                return false;
            }
        }
        return true;
    }
}
