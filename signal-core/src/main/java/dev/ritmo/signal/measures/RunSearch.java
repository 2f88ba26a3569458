package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * Finds how far a sequence of two symbols, from a place onwards, repeats something that began earlier.
 *
 * <p>A repeat that outlasts its first run of equal symbols must reach the end of a run just when the original does. So
 * there is one candidate for each earlier run of that symbol, and one XOR compares the 64 symbols after the two runs. A
 * waveform crosses its median seldom, which makes the candidates few.
 */
final class RunSearch {
    private final int length;
    private final long[] bits;
    private final int runs;

    // For each run: where it ends, its length, and the symbols that follow it.
    private final int[] ends;
    private final int[] lengths;
    private final long[] following;

    /** The run that holds the last start. */
    private int run;

    /** There must be at least one symbol, and each is 0 or 1. */
    RunSearch(int[] symbols) {
        this.length = symbols.length;
        this.bits = packed(symbols);
        this.ends = Scratch.ints(Scratch.room(length));
        this.runs = findEnds();
        this.lengths = Scratch.ints(Scratch.room(runs));
        this.following = Scratch.longs(Scratch.room(runs));
        for (int i = 0; i < runs; i++) {
            lengths[i] = ends[i] - (i == 0 ? 0 : ends[i - 1]);
            following[i] = bitsFrom(ends[i]);
        }
    }

    private static long[] packed(int[] symbols) {
        long[] bits = Scratch.longs(symbols.length / Long.SIZE + 2);
        for (int first = 0; first < symbols.length; first += Long.SIZE) {
            long word = 0;
            for (int i = Math.min(symbols.length, first + Long.SIZE) - 1; i >= first; i--) {
                word = 2 * word + symbols[i];
            }
            bits[first / Long.SIZE] = word;
        }
        return bits;
    }

    private int findEnds() {
        int found = 0;
        for (int first = 0; first < length - 1; first += Long.SIZE) {
            long within = -1L >>> Math.max(0, first + Long.SIZE - (length - 1));
            for (long changes = (bitsFrom(first) ^ bitsFrom(first + 1)) & within;
                    changes != 0;
                    changes &= changes - 1) {
                ends[found++] = first + 1 + Long.numberOfTrailingZeros(changes);
            }
        }
        ends[found] = length;
        return found + 1;
    }

    private long bitsFrom(int place) {
        int word = place / Long.SIZE;
        int bit = place % Long.SIZE;
        return (bits[word] >>> bit) | (bits[word + 1] << 1 << (Long.SIZE - 1 - bit));
    }

    int runs() {
        return runs;
    }

    /** The length of the longest repeat that begins at {@code start}. The starts must be asked for in order. */
    int repeatAt(int start) {
        while (ends[run] <= start) {
            run++;
        }
        int rest = ends[run] - start;
        int beyond = longestBeyond(rest);
        if (beyond >= 0) {
            return Math.min(length - start, rest + beyond);
        }
        // Inside a run, the place before the start repeats the rest of it.
        return rest < lengths[run] ? rest : longestEarlierRun();
    }

    /** The most symbols that agree after this run and an earlier one of at least that length, or -1 if there is none. */
    private int longestBeyond(int least) {
        long own = following[run];
        // The bits up to the first difference, from whichever run has the most.
        long reached = 0;
        for (int other = run % 2; other < run; other += 2) {
            long differences = following[other] ^ own;
            reached |= (differences ^ (differences - 1)) & ((long) (least - 1 - lengths[other]) >> (Long.SIZE - 1));
        }
        return reached == -1 ? longestBeyondALong(least) : Long.bitCount(reached) - 1;
    }

    /** The same where more symbols may agree than a long holds. */
    private int longestBeyondALong(int least) {
        int longest = 0;
        for (int other = run % 2; other < run; other += 2) {
            if (lengths[other] >= least) {
                longest = Math.max(longest, agreeing(ends[other], ends[run]));
            }
        }
        return longest;
    }

    /** It may count past the end of the sequence. */
    private int agreeing(int earlier, int later) {
        int agreed = 0;
        int step = Long.SIZE;
        while (step == Long.SIZE && later + agreed < length) {
            step = Long.numberOfTrailingZeros(bitsFrom(earlier + agreed) ^ bitsFrom(later + agreed));
            agreed += step;
        }
        return agreed;
    }

    private int longestEarlierRun() {
        int longest = 0;
        for (int other = run % 2; other < run; other += 2) {
            longest = Math.max(longest, lengths[other]);
        }
        return longest;
    }
}
