package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/** How a spectrum's power is spread below 20 Hz, which every rate from 40 Hz up can show. */
final class Bands {

    private static final double TOP_HZ = 20;

    /** The power before each bin. */
    private final double[] before;

    private final double binHz;
    private final int bins;
    private final double centreHz;
    private final double widthHz;

    Bands(double[] spectrum, double binHz) {
        this.binHz = binHz;
        this.bins = Math.min(spectrum.length, (int) (TOP_HZ / binHz));
        this.before = Scratch.doubles(bins + 1);
        double moment = 0;
        double squares = 0;
        for (int bin = 0; bin < bins; bin++) {
            before[bin + 1] = before[bin] + spectrum[bin];
            moment += bin * spectrum[bin];
            squares += spectrum[bin] * spectrum[bin];
        }
        this.centreHz = binHz * moment / before[bins];
        this.widthHz = binHz * before[bins] * before[bins] / squares;
    }

    /** The share of the power from one frequency to another. */
    double share(double fromHz, double toHz) {
        return (below(toHz) - below(fromHz)) / before[bins];
    }

    private double below(double hz) {
        return before[Math.min(bins, (int) Math.ceil(hz / binHz))];
    }

    /** The mean frequency. */
    double centreHz() {
        return centreHz;
    }

    /** The width of a flat spectrum that is as concentrated. It is small for a few lines, however far apart. */
    double widthHz() {
        return widthHz;
    }
}
