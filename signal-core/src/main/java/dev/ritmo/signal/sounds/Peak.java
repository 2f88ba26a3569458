package dev.ritmo.signal.sounds;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A maximum of a band-limited curve, between its samples. */
record Peak(double position, double height) {
    /** How many samples on each side are read. */
    static final int REACH = 16;

    private static final int STEPS = 8;
    private static final double[][] TAPS = IntStream.rangeClosed(-STEPS, STEPS)
            .mapToObj(step -> taps((double) step / STEPS))
            .toArray(double[][]::new);

    static boolean isAt(double[] curve, int index) {
        return curve[index] > curve[index - 1] && curve[index] >= curve[index + 1];
    }

    /**
     * By a windowed sinc at eighths of a sample, and then a parabola. Before its start the curve is its mirror image.
     */
    static Peak near(double[] curve, int index) {
        double[] fine = new double[TAPS.length];
        int top = 1;
        for (int step = 0; step < fine.length; step++) {
            for (int k = -REACH; k <= REACH; k++) {
                fine[step] += TAPS[step][k + REACH] * curve[Math.abs(index + k)];
            }
            top = step > 0 && step < fine.length - 1 && fine[step] > fine[top] ? step : top;
        }
        double slope = (fine[top + 1] - fine[top - 1]) / 2;
        double bend = 2 * fine[top] - fine[top - 1] - fine[top + 1];
        double shift = bend > Math.abs(slope) ? slope / bend : 0;
        return new Peak(index + (top - STEPS + shift) / STEPS, fine[top] + slope * shift / 2);
    }

    private static double[] taps(double offset) {
        double[] taps = new double[2 * REACH + 1];
        Arrays.setAll(taps, k -> {
            double angle = Math.PI * (k - REACH - offset);
            double window = StrictMath.cos(angle / (2 * REACH + 2));
            return (angle == 0 ? 1 : StrictMath.sin(angle) / angle) * window * window * window * window;
        });
        double sum = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / sum).toArray();
    }
}
