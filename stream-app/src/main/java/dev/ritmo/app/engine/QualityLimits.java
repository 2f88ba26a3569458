package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.ArrayList;
import java.util.List;

/** The fractions of a window beyond which it is poor.  */
public record QualityLimits(
        double minValidFraction, double maxSpikeFraction, double maxFlatFraction, double maxClippedFraction) {

    /** A constant stretch is flat if it lasts a second and has this many samples, or if it fills the window. */
    private static final int FEWEST_FLAT = 16;

    /** A smooth peak can repeat its top value once. */
    private static final int FEWEST_CLIPPED = 3;

    /** Returns the condition that holds for just the windows that {@link #assess} finds poor. */
    public Condition poor() {
        return new Condition.Any(List.of(
                new Condition.Limit("validFraction", false, minValidFraction, minValidFraction),
                new Condition.Limit("flatFraction", true, maxFlatFraction, maxFlatFraction),
                new Condition.Limit("clippedFraction", true, maxClippedFraction, maxClippedFraction),
                new Condition.Limit("spikeFraction", true, maxSpikeFraction, maxSpikeFraction)));
    }

    /** Judges a window after repair, as spikes would hide its true extremes and break up its flat stretches. */
    Quality assess(SpikeRepair repair, double rateHz) {
        double[] x = repair.samples();
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        int valid = 0;
        for (double sample : x) {
            if (!Double.isNaN(sample)) {
                min = sample < min ? sample : min;
                max = sample > max ? sample : max;
                valid++;
            }
        }
        int flat = 0;
        int clipped = 0;
        int start = 0;
        for (int i = 1; i <= x.length; i++) {
            if (i == x.length || x[i] != x[start]) {
                int run = i - start;
                if (run >= Math.max(rateHz, FEWEST_FLAT) || (run == x.length && run > 1)) {
                    flat += run;
                } else if (run >= FEWEST_CLIPPED && (x[start] == min || x[start] == max)) {
                    clipped += run;
                }
                start = i;
            }
        }
        double n = Math.max(1, x.length);
        return judged(valid / n, repair.spikes() / n, flat / n, clipped / n);
    }

    Quality judged(double valid, double spikes, double flat, double clipped) {
        List<String> problems = new ArrayList<>();
        if (valid < minValidFraction) {
            problems.add("gap");
        }
        if (flat > maxFlatFraction) {
            problems.add("flat");
        }
        if (clipped > maxClippedFraction) {
            problems.add("clipped");
        }
        if (spikes > maxSpikeFraction) {
            problems.add("spikes");
        }
        return new Quality(valid, spikes, flat, clipped, problems);
    }
}
