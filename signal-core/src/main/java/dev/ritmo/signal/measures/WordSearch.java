package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * Finds how far the symbols from a place onwards repeat something that began earlier.
 *
 * <p>It keeps the set of the earlier places that still agree, one bit each, as the shift-and search of Baeza-Yates and
 * Gonnet (1992) does. One pass over that set tries four symbols. So that no shift has to cross from one long to the
 * next, each long stands for 60 places and also knows the symbols at the four after them.
 */
final class WordSearch {
    private static final int STEP = 4;
    private static final int PLACES = Long.SIZE - STEP;
    private static final long OWN_PLACES = (1L << PLACES) - 1;

    private final int[] symbols;
    private final int beta;

    /** For each symbol, the set of its places. One more, empty, is for what lies past the end. */
    private final long[][] places;

    /** Every place before {@link #opened}. */
    private final long[] earlier;

    private final long[] agreeing;
    private int opened;

    WordSearch(int[] symbols, int beta) {
        this.symbols = symbols;
        this.beta = beta;
        int blocks = (symbols.length + STEP) / PLACES + 2;
        this.places = new long[beta + 1][];
        for (int symbol = 0; symbol <= beta; symbol++) {
            places[symbol] = Scratch.longs(blocks);
        }
        this.earlier = Scratch.longs(blocks);
        this.agreeing = Scratch.longs(blocks);
        for (int block = 0; block < blocks; block++) {
            int first = block * PLACES;
            int count = Math.min(Long.SIZE, symbols.length - first);
            for (int bit = 0; bit < count; bit++) {
                places[symbols[first + bit]][block] |= 1L << bit;
            }
        }
    }

    /** The length of the longest repeat that begins at {@code start}. The starts must be asked for in order. */
    int repeatAt(int start) {
        for (int block = opened / PLACES; block < start / PLACES; block++) {
            earlier[block] = OWN_PLACES;
        }
        earlier[start / PLACES] = (1L << (start % PLACES)) - 1;
        opened = start;
        int length = 0;
        for (long[] candidates = earlier; ; candidates = agreeing) {
            int agreed = advance(candidates, start + length);
            length += agreed;
            if (agreed < STEP) {
                return length;
            }
        }
    }

    /** Says how many of the four symbols from {@code at} some candidate has too, and moves those that have all on. */
    private int advance(long[] candidates, int at) {
        long[] first = placesOf(at);
        long[] second = placesOf(at + 1);
        long[] third = placesOf(at + 2);
        long[] fourth = placesOf(at + 3);
        long one = 0;
        long two = 0;
        long three = 0;
        long four = 0;
        long carry = 0;
        int used = (at + STEP - 1) / PLACES + 1;
        for (int block = 0; block < used; block++) {
            long set = candidates[block] & first[block];
            one |= set;
            set = (set << 1) & second[block];
            two |= set;
            set = (set << 1) & third[block];
            three |= set;
            set = (set << 1) & fourth[block];
            four |= set;
            agreeing[block] = ((set << 1) & OWN_PLACES) | carry;
            carry = set >>> (PLACES - 1);
        }
        agreeing[used] = 0;
        return any(one) + any(two) + any(three) + any(four);
    }

    private long[] placesOf(int at) {
        return places[at < symbols.length ? symbols[at] : beta];
    }

    private static int any(long set) {
        return (int) ((set | -set) >>> (Long.SIZE - 1));
    }
}
