package dev.ritmo.signal.series;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Working arrays, which a thread reuses from one window to the next.
 *
 * <p>An array that is taken inside {@link #during} is only lent: it goes back when the innermost such call returns, so
 * nothing that outlives the call may refer to it. An array that is taken anywhere else is simply new. Both kinds start
 * as zeros, so code that takes arrays here need not know which it has.
 */
public final class Scratch {
    /** Windows of ever new lengths, or one huge one, must not leave a thread holding much. */
    private static final int MOST_ARRAYS = 256;

    private static final long MOST_ELEMENTS = 1 << 21;
    private static final ThreadLocal<Scratch> OF_THREAD = ThreadLocal.withInitial(Scratch::new);

    /** Those that are lent come first. */
    private final List<Object> arrays = new ArrayList<>();

    private long elements;
    private int lent;
    private int depth;

    private Scratch() {}

    /** Does some work, and then takes back the arrays that were lent to it. Its result must hold none of them. */
    public static <T> T during(Supplier<T> work) {
        Scratch own = OF_THREAD.get();
        int lentBefore = own.lent;
        own.depth++;
        try {
            return work.get();
        } finally {
            own.lent = lentBefore;
            if (--own.depth == 0 && own.elements > MOST_ELEMENTS) {
                own.arrays.clear();
                own.elements = 0;
            }
        }
    }

    /** The same for work that has no result. */
    public static void run(Runnable work) {
        during(() -> {
            work.run();
            return work;
        });
    }

    /** Returns so many zeros. */
    public static double[] doubles(int length) {
        double[] array = take(double[].class, length, double[]::new);
        Arrays.fill(array, 0);
        return array;
    }

    /** Returns so many zeros. */
    public static long[] longs(int length) {
        long[] array = take(long[].class, length, long[]::new);
        Arrays.fill(array, 0);
        return array;
    }

    /** Returns so many zeros. */
    public static int[] ints(int length) {
        int[] array = take(int[].class, length, int[]::new);
        Arrays.fill(array, 0);
        return array;
    }

    /**
     * Rounds a length up, for work that can leave an array's end unused. Windows of about one length then share arrays.
     */
    public static int room(int length) {
        return (length + 127) & -128;
    }

    /** Returns a copy of the values. */
    public static double[] copy(double[] values) {
        return copy(values, 0, values.length);
    }

    /** Returns a copy of the values from {@code from} up to {@code to}. */
    public static double[] copy(double[] values, int from, int to) {
        double[] array = take(double[].class, to - from, double[]::new);
        System.arraycopy(values, from, array, 0, array.length);
        return array;
    }

    private static <A> A take(Class<A> type, int length, IntFunction<A> create) {
        Scratch own = OF_THREAD.get();
        return own.depth == 0 || own.lent == MOST_ARRAYS ? create.apply(length) : own.lend(type, length, create);
    }

    /**
     * Windows ask for the same arrays in the same order, so the search mostly ends soon. The longest unused come last.
     */
    private <A> A lend(Class<A> type, int length, IntFunction<A> create) {
        int found = lent;
        while (found < arrays.size()
                && !(type.isInstance(arrays.get(found)) && Array.getLength(arrays.get(found)) == length)) {
            found++;
        }
        if (found == arrays.size()) {
            if (found == MOST_ARRAYS) {
                elements -= Array.getLength(arrays.remove(found - 1));
            }
            arrays.add(lent, create.apply(length));
            elements += length;
        } else if (found > lent) {
            arrays.add(lent, arrays.remove(found));
        }
        return type.cast(arrays.get(lent++));
    }
}
