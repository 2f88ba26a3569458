package dev.ritmo.app.conditioning;

import java.util.BitSet;

/** A mark on some of a stream's last samples, by their numbers. */
final class SampleMarks {

    private BitSet bits;
    private long first;

    /** {@code words} has a bit for each sample from number {@code first} on. */
    SampleMarks(long first, long... words) {
        this.first = first;
        this.bits = BitSet.valueOf(words);
    }

    /** Replaces the marks from number {@code from} on. Bit 0 of the new ones is for number {@code offset}. */
    void write(long from, BitSet marks, long offset) {
        int start = (int) (from - first);
        bits.clear(start, Math.max(start, bits.length()));
        for (int i = marks.nextSetBit((int) (from - offset)); i >= 0; i = marks.nextSetBit(i + 1)) {
            bits.set((int) (offset + i - first));
        }
    }

    void forgetBefore(long number) {
        if (number > first) {
            bits = bits.isEmpty() ? bits : between(number, Math.max(number, first + bits.length()));
            first = number;
        }
    }

    int count(long from, long to) {
        return bits.isEmpty() ? 0 : between(from, to).cardinality();
    }

    BitSet between(long from, long to) {
        return bits.get((int) (from - first), (int) (to - first));
    }
}
