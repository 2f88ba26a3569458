package dev.ritmo.signal.series;

/** Order statistics of finite values, by selection in expected linear time. */
public final class Quantiles {

    /** The median absolute deviation of a normal law, in standard deviations. */
    private static final double NORMAL_MAD = 0.6744897501960817;

    private Quantiles() {}

    /** Returns the value with {@code floor(share × N)} values before it in order, and leaves the array reordered. */
    public static double select(double[] values, double share) {
        return select(values, values.length, share);
    }

    /** The same among only the first {@code count} values. */
    public static double select(double[] values, int count, double share) {
        int rank = Math.min(count - 1, (int) (share * count));
        int low = 0;
        int high = count;
        while (high - low > 1) {
            double pivot = values[rank];
            values[rank] = values[high - 1];
            int split = partition(values, low, high - 1, pivot);
            values[high - 1] = values[split];
            values[split] = pivot;
            if (rank < split) {
                high = split;
            } else {
                // The pivot's equals go when it is the lowest, so quantised signals, full of ties, stay linear.
                low = split > low ? split + 1 : partition(values, split + 1, high, Math.nextUp(pivot));
                if (rank < low) {
                    return pivot;
                }
            }
        }
        return values[rank];
    }

    /** Moves the values under a limit to the front, and returns where they end. It has no branch to mispredict. */
    private static int partition(double[] values, int from, int to, double limit) {
        int split = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += (int) (Double.doubleToRawLongBits(value - limit + 0.0) >>> 63);
        }
        return split;
    }

    /** Returns the middle value, or the upper of the two in the middle. */
    public static double median(double[] values) {
        return Scratch.during(() -> select(Scratch.copy(values), 0.5));
    }

    /** Returns the median absolute deviation from {@code centre}, scaled to estimate a normal standard deviation. */
    public static double spread(double[] values, double centre) {
        return Scratch.during(() -> {
            double[] deviations = Scratch.doubles(values.length);
            for (int i = 0; i < values.length; i++) {
                deviations[i] = Math.abs(values[i] - centre);
            }
            return select(deviations, 0.5) / NORMAL_MAD;
        });
    }
}
