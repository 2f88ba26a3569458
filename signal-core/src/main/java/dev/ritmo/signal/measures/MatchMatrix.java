package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * The matrix that says which templates match, of which only the rows' counts are kept.
 *
 * <p>The templates are put in order of their first sample. The matrix is then a band, as only templates that start
 * alike can match, and it is taken in blocks of 64 columns, one bit each. For each later sample of a template, the
 * columns within the tolerance are a run of ranks, and so the XOR of two prefix sets. A row's count is the population
 * count of the AND of those. Time is O(N² / 64) times the band's share, plus O(N² / 512), and memory is O(N).
 */
final class MatchMatrix {
    /** The columns of eight blocks, whose counts fill the bytes of a long. */
    private static final int GROUP = Long.BYTES * Long.SIZE;

    private final int n;
    private final Reach band;
    private final Place[] places;

    /** For each row of the band, the columns of the present block that still match it. */
    private final long[] rows;

    MatchMatrix(Ranking ranking, Stretches stretches, int m, double tolerance) {
        this.n = ranking.size();
        this.band = Reach.ofRanks(ranking, tolerance);
        this.places = new Place[m];
        for (int k = 0; k < m; k++) {
            places[k] = new Place(ranking.order(), laterRanks(ranking, stretches, k + 1));
        }
        this.rows = Scratch.longs(Scratch.room(n));
    }

    /** For each sample, the rank of the one so many later in its stretch. If there is none, it is N. */
    private static int[] laterRanks(Ranking ranking, Stretches stretches, int offset) {
        int[] later = Scratch.ints(Scratch.room(ranking.size()));
        int start = 0;
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            int end = start + stretches.length(stretch);
            int kept = Math.max(0, end - start - offset);
            System.arraycopy(ranking.rankOf(), end - kept, later, start, kept);
            Arrays.fill(later, start + kept, end, ranking.size());
            start = end;
        }
        return later;
    }

    /** Adds each row's count at length m to the low half of its element, and at length m + 1 to the high half. */
    long[] rowCounts(long[] counts) {
        for (int group = 0; group < n; group += GROUP) {
            int end = Math.min(n, group + GROUP);
            for (Place place : places) {
                place.countColumns(group, end);
                place.findRuns(band.from()[group], band.to()[end - 1], band);
            }
            for (int first = group; first < end; first += Long.SIZE) {
                countBlock(first, Math.min(n, first + Long.SIZE) - 1, counts);
            }
        }
        return counts;
    }

    private void countBlock(int first, int last, long[] counts) {
        int top = band.from()[first];
        int bottom = band.to()[last];
        int shift = first % GROUP / Long.SIZE * Byte.SIZE;
        startRows(first, last);
        for (int k = 0; k < places.length; k++) {
            places[k].collectSets(first, last, shift);
            if (k < places.length - 1) {
                places[k].narrow(top, bottom, shift, rows);
            } else {
                places[k].count(top, bottom, shift, rows, counts);
            }
        }
    }

    /** Gives each row of the band the columns that match it in the first sample. Only those at its edges lack any. */
    private void startRows(int first, int last) {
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

    /**
     * One later sample of every template, by the template's rank. Past its stretch's end it matches nothing.
     *
     * <p>Numbers of columns are kept for a whole group at once, in a byte for each block. A shift picks the block.
     */
    private static final class Place {
        private final int[] ranks;

        /** For each rank, how many columns lie below it. */
        private final long[] below;

        /** For each row, how many columns are too low to match it. */
        private final long[] tooLow;

        /** For each row, how many columns match it or are too low. */
        private final long[] notTooHigh;

        /** The sets of the present block's lowest 0, 1, 2 and so on up to 64 columns. */
        private final long[] lowest = Scratch.longs(2 * Long.SIZE);

        Place(int[] order, int[] laterRanks) {
            int room = Scratch.room(order.length + 2);
            this.ranks = Scratch.ints(room);
            this.below = Scratch.longs(room);
            this.tooLow = Scratch.longs(room);
            this.notTooHigh = Scratch.longs(room);
            for (int row = 0; row < order.length; row++) {
                ranks[row] = laterRanks[order[row]];
            }
        }

        void countColumns(int from, int to) {
            Arrays.fill(below, 0);
            for (int column = from; column < to; column++) {
                below[ranks[column] + 1] = 1L << ((column >> 3) & -Byte.SIZE);
            }
            long sum = 0;
            for (int rank = 0; rank < below.length; rank++) {
                sum += below[rank];
                below[rank] = sum;
            }
        }

        void findRuns(int top, int bottom, Reach ofRanks) {
            int[] from = ofRanks.from();
            int[] to = ofRanks.to();
            for (int row = top; row < bottom; row++) {
                int rank = ranks[row];
                tooLow[row] = below[from[rank]];
                notTooHigh[row] = below[to[rank]];
            }
        }

        void collectSets(int first, int last, int shift) {
            for (int column = first; column <= last; column++) {
                lowest[byteOf(below[ranks[column]], shift) + 1] = 1L << column;
            }
            long set = 0;
            for (int k = 1; k <= Long.SIZE; k++) {
                set |= lowest[k];
                lowest[k] = set;
            }
        }

        /** The mask's form lets the compiler drop the check of an index. */
        private int byteOf(long numbers, int shift) {
            return (int) (numbers >>> shift) & (lowest.length - 1);
        }

        private long matching(int row, int shift) {
            return lowest[byteOf(notTooHigh[row], shift)] ^ lowest[byteOf(tooLow[row], shift)];
        }

        void narrow(int top, int bottom, int shift, long[] rows) {
            for (int row = top; row < bottom; row++) {
                rows[row] &= matching(row, shift);
            }
        }

        void count(int top, int bottom, int shift, long[] rows, long[] counts) {
            for (int row = top; row < bottom; row++) {
                long longer = rows[row] & matching(row, shift);
                counts[row] += Long.bitCount(rows[row]) | ((long) Long.bitCount(longer) << Integer.SIZE);
            }
        }
    }
}
