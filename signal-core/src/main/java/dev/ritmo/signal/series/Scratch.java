package dev.ritmo.signal.series;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    private final @Nullable Object[] arrays = new Object[MOST_ARRAYS];

    /** Each array's length and type in one number, so that a search need not visit the arrays. */
    private final long[] keys = new long[MOST_ARRAYS];

    private int held;
    private int evictions;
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
                Arrays.fill(own.arrays, null);
                own.held = 0;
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
        double[] array = (double[]) take(Type.DOUBLE, length);
        Arrays.fill(array, 0);
        return array;
    }

    /** Returns so many zeros. */
    public static long[] longs(int length) {
        long[] array = (long[]) take(Type.LONG, length);
        Arrays.fill(array, 0);
        return array;
    }

    /** Returns so many zeros. */
    public static int[] ints(int length) {
        int[] array = (int[]) take(Type.INT, length);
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
        double[] array = (double[]) take(Type.DOUBLE, to - from);
        System.arraycopy(values, from, array, 0, array.length);
        return array;
    }

    private static Object take(Type type, int length) {
        Scratch own = OF_THREAD.get();
        return own.depth == 0 || own.lent == MOST_ARRAYS ? type.create(length) : own.lend(type, length);
    }

    /** Windows ask for the same arrays in the same order, so the search mostly ends at once. */
    private Object lend(Type type, int length) {
        long key = ((long) length << Integer.SIZE) | type.code;
        int found = lent;
        while (found < held && keys[found] != key) {
            found++;
        }
        if (found == held) {
            found = hold(type.create(length), key);
        }
        Object array = Objects.requireNonNull(arrays[found]);
        if (found > lent) {
            arrays[found] = arrays[lent];
            keys[found] = keys[lent];
            arrays[lent] = array;
            keys[lent] = key;
        }
        lent++;
        return array;
    }

    /** Returns where the new array was put. When every place is taken, those that are not lent give way by turns. */
    private int hold(Object array, long key) {
        int place = held;
        if (held < MOST_ARRAYS) {
            held++;
        } else {
            place = lent + Math.floorMod(evictions++, held - lent);
            elements -= keys[place] >>> Integer.SIZE;
        }
        arrays[place] = array;
        keys[place] = key;
        elements += key >>> Integer.SIZE;
        return place;
    }

    private enum Type {
        DOUBLE(0),
        LONG(1),
        INT(2);

        private final int code;

        Type(int code) {
            this.code = code;
        }

        Object create(int length) {
            return switch (this) {
                case DOUBLE -> new double[length];
                case LONG -> new long[length];
                case INT -> new int[length];
            };
        }
    }
}
