package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/** For each of some samples, the half-open range of the ranks that lie within a tolerance of it. */
record Reach(int[] from, int[] to) {
    private static final int LANES = 4;

    static Reach empty(int samples) {
        return new Reach(Scratch.ints(Scratch.room(samples)), Scratch.ints(Scratch.room(samples)));
    }

    /**
     * The reach of each rank. The rank after the last reaches nothing.
     *
     * <p>Two ranks walk up the sorted samples. The low one moves when the high one is out of its reach, and otherwise
     * the high one moves. Where one of them stands when the other moves is an end of the other's range.
     */
    static Reach ofRanks(Ranking ranking, double tolerance) {
        int n = ranking.size();
        Reach reach = empty(n + 1);
        reach.walk(ranking.sorted(), n, tolerance);
        reach.from[n] = 0;
        return reach;
    }

    /**
     * A step must wait for the comparison before it, so the walk is cut into four lanes, which take steps by turns. A
     * lane's last steps may overwrite what the next lane wrote first, so the two ranks at each seam are then mended.
     */
    private void walk(double[] sorted, int n, double tolerance) {
        int lane = 2 * n / LANES;
        int first = 0;
        int second = lowAfter(lane, sorted, n, tolerance);
        int third = lowAfter(2 * lane, sorted, n, tolerance);
        int fourth = lowAfter(3 * lane, sorted, n, tolerance);
        for (int steps = 0; steps < lane; steps++) {
            first = step(sorted, first, steps, tolerance);
            second = step(sorted, second, lane + steps, tolerance);
            third = step(sorted, third, 2 * lane + steps, tolerance);
            fourth = step(sorted, fourth, 3 * lane + steps, tolerance);
        }
        for (int steps = LANES * lane; steps < 2 * n; steps++) {
            fourth = step(sorted, fourth, steps, tolerance);
        }
        for (int seam = 1; seam < LANES; seam++) {
            int low = lowAfter(seam * lane, sorted, n, tolerance);
            mend(sorted, n, low, seam * lane - low, tolerance);
        }
    }

    private void mend(double[] sorted, int n, int low, int high, double tolerance) {
        to[low] = high;
        while (apart(sorted, low, to[low], tolerance) == 0) {
            to[low]++;
        }
        from[high] = low;
        while (high < n && apart(sorted, from[high], high, tolerance) == 1) {
            from[high]++;
        }
    }

    /** Given the low rank after so many steps, returns it after one more. */
    private int step(double[] sorted, int low, int steps, double tolerance) {
        int high = steps - low;
        from[high] = low;
        to[low] = high;
        return low + apart(sorted, low, high, tolerance);
    }

    /** By bisection: the walk has left a rank once the sample before its high rank is out of that rank's reach. */
    private static int lowAfter(int steps, double[] sorted, int n, double tolerance) {
        int least = Math.max(0, steps - n);
        int most = steps / 2;
        while (least < most) {
            int low = (least + most) >>> 1;
            if (apart(sorted, low, steps - low - 1, tolerance) == 1) {
                least = low + 1;
            } else {
                most = low;
            }
        }
        return least;
    }

    /** Gives 1 or 0 from a sign, as a branch could not be predicted. */
    private static int apart(double[] sorted, int low, int high, double tolerance) {
        return (int) (Double.doubleToRawLongBits(tolerance - (sorted[high] - sorted[low])) >>> 63);
    }
}
