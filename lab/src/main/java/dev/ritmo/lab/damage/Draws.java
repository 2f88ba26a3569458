package dev.ritmo.lab.damage;

/**
 * Random numbers that are looked up, not drawn in turn. What happens to a sample then depends on its place in the
 * recording, and not on the frame that it came in. The mixing is that of SplitMix64.
 */
record Draws(long key) {

    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** Returns numbers that are independent of these, and of those under any other name. */
    Draws of(String name) {
        return new Draws(mixed(mixed(key) + GOLDEN_GAMMA * name.hashCode()));
    }

    /** Returns the number at an index, uniform from 0 up to 1. */
    double at(long index) {
        return (mixed(key + GOLDEN_GAMMA * (index + 1)) >>> 11) * 0x1p-53;
    }

    /** Returns the number of that name, uniform from one value up to another. */
    double between(String name, double from, double to) {
        return from + (to - from) * of(name).at(0);
    }

    private static long mixed(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
