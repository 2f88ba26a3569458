package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.function.Function;

/**
 * For every template of a window, how many templates lie within a Chebyshev distance of it, itself included.
 *
 * <p>The templates are put in order of their first sample. The match matrix is then a band, as only templates that
 * start alike can match, and it is taken 64 columns at a time, one bit each. For each later sample of a template, the
 * columns within the tolerance are a run of levels, and so the XOR of two prefix sets. A row's count is the population
 * count of the AND of those. Time is O(N² / 64), times the band's share for all but the prefix sets, and memory is
 * O(N).
 */
final class TemplateMatches {
    /** The count at length m in the low half of each element, and at length m + 1 in the high half. */
    private final long[] counts;

    private final int shortTemplates;
    private final int longTemplates;
    private final long shortPairs;
    private final long longPairs;

    private TemplateMatches(long[] counts, int[] lastTemplates, long pairsOfLast, int longTemplates) {
        this.counts = counts;
        this.longTemplates = longTemplates;
        this.shortTemplates = longTemplates + lastTemplates.length;
        long shorter = pairsOfLast;
        long longer = 0;
        for (int template = 0; template < counts.length; template++) {
            shorter += shortMatches(template);
            longer += longMatches(template);
        }
        for (int template : lastTemplates) {
            shorter -= 2L * shortMatches(template);
        }
        this.shortPairs = shorter - longTemplates;
        this.longPairs = longer - longTemplates;
    }

    /** An entropy of a window's matches, unless it has too few templates. */
    static Estimate measure(Window window, Function<TemplateMatches, Estimate> entropy) {
        int span = window.parameters().m() + 1;
        if (window.stretches().losesMost(span)) {
            return Estimate.Undefined.GAP;
        }
        return window.stretches().places(span) < 2 ? Estimate.Undefined.SHORT : entropy.apply(window.matches());
    }

    /** Counts the matches of lengths m and m + 1, given the ranking of the stretches' samples end to end. */
    static TemplateMatches count(Ranking ranking, Stretches stretches, int m, double tolerance) {
        long[] counts = Scratch.longs(ranking.order().length);
        return Scratch.during(() -> {
            long[] byRank = countByRank(ranking, stretches, m, Reach.ofLevels(ranking, tolerance));
            for (int rank = 0; rank < counts.length; rank++) {
                counts[ranking.order()[rank]] = byRank[rank];
            }
            int[] last = lastTemplates(stretches, m);
            return new TemplateMatches(counts, last, pairsAmong(last, ranking, m, tolerance), stretches.places(m + 1));
        });
    }

    /** The last template of length m in each stretch, which has no longer one. */
    private static int[] lastTemplates(Stretches stretches, int m) {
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

    /** Ordered pairs, with self-matches. */
    private static long pairsAmong(int[] templates, Ranking ranking, int m, double tolerance) {
        long pairs = 0;
        for (int one : templates) {
            for (int other : templates) {
                int k = 0;
                while (k < m && Math.abs(ranking.value(one + k) - ranking.value(other + k)) <= tolerance) {
                    k++;
                }
                pairs += k / m;
            }
        }
        return pairs;
    }

    /** The number of samples. A template that would run past the end of its stretch has no matches. */
    int places() {
        return counts.length;
    }

    int shortTemplates() {
        return shortTemplates;
    }

    int longTemplates() {
        return longTemplates;
    }

    /** The ordered pairs of different templates that match at length m, among those that have a longer one. */
    long shortPairs() {
        return shortPairs;
    }

    long longPairs() {
        return longPairs;
    }

    int shortMatches(int template) {
        return (int) counts[template];
    }

    int longMatches(int template) {
        return (int) (counts[template] >>> Integer.SIZE);
    }

    private static long[] countByRank(Ranking ranking, Stretches stretches, int m, Reach ofLevels) {
        int n = ranking.order().length;
        int room = Scratch.room(n);
        Reach band = ofLevels.inRanks(ranking);
        Place[] places = new Place[m];
        Arrays.setAll(places, k -> Place.of(ranking, stretches, k + 1, ofLevels));
        long[] counts = Scratch.longs(room);
        long[] rows = Scratch.longs(room);
        long[] below = Scratch.longs(room + 2);
        for (int first = 0; first < n; first += Long.SIZE) {
            int last = Math.min(n, first + Long.SIZE) - 1;
            int top = band.from()[first];
            int bottom = band.to()[last];
            startRows(band, first, last, rows);
            for (int k = 0; k < m; k++) {
                fillPrefixSets(below, places[k].level(), first, last, ranking.distinct());
                if (k < m - 1) {
                    narrow(below, places[k].reach(), top, bottom, rows);
                } else {
                    add(below, places[k].reach(), top, bottom, rows, counts);
                }
            }
        }
        return counts;
    }

    /** Gives each row of the band the columns that match it in the first sample. Only those at its edges lack any. */
    private static void startRows(Reach band, int first, int last, long[] rows) {
        int[] from = band.from();
        int[] to = band.to();
        Arrays.fill(rows, from[last], to[last], -1L >>> (Long.SIZE - 1 - (last - first)));
        for (int row = from[first]; row < from[last]; row++) {
            rows[row] = (1L << (to[row] - first)) - 1;
        }
        for (int row = to[first]; row < to[last]; row++) {
            rows[row] &= -1L << (from[row] - first);
        }
    }

    /** Makes {@code below[k]} the set of the columns whose level is under k. */
    private static void fillPrefixSets(long[] below, int[] level, int first, int last, int distinct) {
        int lowest = distinct;
        int highest = 0;
        for (int column = first; column <= last; column++) {
            lowest = Math.min(lowest, level[column]);
            highest = Math.max(highest, level[column]);
        }
        Arrays.fill(below, 0, highest + 2, 0);
        for (int column = first; column <= last; column++) {
            below[level[column] + 1] |= 1L << (column - first);
        }
        long set = 0;
        for (int k = lowest + 1; k < highest + 2; k++) {
            set |= below[k];
            below[k] = set;
        }
        Arrays.fill(below, highest + 2, distinct + 2, set);
    }

    private static void narrow(long[] below, Reach reach, int top, int bottom, long[] rows) {
        int[] from = reach.from();
        int[] to = reach.to();
        for (int row = top; row < bottom; row++) {
            rows[row] &= below[to[row]] ^ below[from[row]];
        }
    }

    private static void add(long[] below, Reach reach, int top, int bottom, long[] rows, long[] counts) {
        int[] from = reach.from();
        int[] to = reach.to();
        for (int row = top; row < bottom; row++) {
            long longer = rows[row] & (below[to[row]] ^ below[from[row]]);
            counts[row] += Long.bitCount(rows[row]) | ((long) Long.bitCount(longer) << Integer.SIZE);
        }
    }

    /** For each of some values, the half-open range of levels, or of ranks, that lie within the tolerance of it. */
    private record Reach(int[] from, int[] to) {
        static Reach empty(int values) {
            return new Reach(Scratch.ints(Scratch.room(values)), Scratch.ints(Scratch.room(values)));
        }

        /** The level after the last reaches nothing. */
        static Reach ofLevels(Ranking ranking, double tolerance) {
            double[] levels = ranking.levels();
            Reach reach = empty(ranking.order().length + 1);
            // A merge without branches. A level that is too far above another to reach it is where that one's reach
            // ends.
            int low = 0;
            int high = 0;
            while (high < ranking.distinct()) {
                int apart = (int) (Double.doubleToRawLongBits(tolerance - (levels[high] - levels[low])) >>> 63);
                reach.from[high] = low;
                reach.to[low] = high;
                low += apart;
                high += 1 - apart;
            }
            Arrays.fill(reach.to, low, high, high);
            return reach;
        }

        /** From the reach of each level in levels, that of each rank in ranks. */
        Reach inRanks(Ranking ranking) {
            int[] order = ranking.order();
            int[] levelOf = ranking.levelOf();
            int[] ranksBelow = Scratch.ints(Scratch.room(order.length + 1));
            for (int rank = 0; rank < order.length; rank++) {
                ranksBelow[levelOf[order[rank]] + 1] = rank + 1;
            }
            Reach ranks = empty(order.length);
            for (int rank = 0; rank < order.length; rank++) {
                ranks.from[rank] = ranksBelow[from[levelOf[order[rank]]]];
                ranks.to[rank] = ranksBelow[to[levelOf[order[rank]]]];
            }
            return ranks;
        }
    }

    /** One later sample of every template, by the template's rank. Past its stretch's end it matches nothing. */
    private record Place(int[] level, Reach reach) {
        static Place of(Ranking ranking, Stretches stretches, int offset, Reach ofLevels) {
            int[] order = ranking.order();
            int n = order.length;
            Place place = new Place(Scratch.ints(Scratch.room(n)), Reach.empty(n));
            int[] later = Scratch.ints(n);
            Arrays.fill(later, ranking.distinct());
            int start = 0;
            for (int stretch = 0; stretch < stretches.count(); stretch++) {
                int length = stretches.length(stretch);
                if (length > offset) {
                    System.arraycopy(ranking.levelOf(), start + offset, later, start, length - offset);
                }
                start += length;
            }
            for (int rank = 0; rank < n; rank++) {
                int level = later[order[rank]];
                place.level[rank] = level;
                place.reach.from[rank] = ofLevels.from[level];
                place.reach.to[rank] = ofLevels.to[level];
            }
            return place;
        }
    }
}
