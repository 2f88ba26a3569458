package dev.ritmo.signal.series;

/** Order statistics of finite values, by selection in expected linear time. */
public final class Quantiles {

    /** The median absolute deviation of a normal law, in standard deviations. */
    private static final double NORMAL_MAD = 0.6744897501960817;

    private Quantiles() {}

    /** Returns the value with {@code floor(share × N)} values before it in order, and leaves the array reordered. */
    public static double select(double[] values, double share) {
        int rank = Math.min(values.length - 1, (int) (share * values.length));
        int low = 0;
        int high = values.length - 1;
        // Hoare's partition stops at values equal to the pivot, so quantised signals, full of ties, stay linear.
        while (low < high) {
            double pivot = values[(low + high) >>> 1];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
    }

    /** Returns the middle value, or the upper of the two in the middle. */
    public static double median(double[] values) {
        return select(values.clone(), 0.5);
    }

    /** Returns the median absolute deviation from {@code centre}, scaled to estimate a normal standard deviation. */
    public static double spread(double[] values, double centre) {
        double[] deviations = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            deviations[i] = Math.abs(values[i] - centre);
        }
        return select(deviations, 0.5) / NORMAL_MAD;
    }
}
