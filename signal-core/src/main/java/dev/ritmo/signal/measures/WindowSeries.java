package dev.ritmo.signal.measures;

/** The overlapping windows of one channel. An instance is for one thread at a time. */
public final class WindowSeries {

    /**
     * Returns what {@link Window#acrossGaps} returns, bit for bit.
     *
     * @param firstIndex the number of the window's first sample among all of the channel's
     */
    public Window next(long firstIndex, double[] samples, double rateHz, Parameters parameters) {
        return Window.acrossGaps(samples, rateHz, parameters);
    }
}
