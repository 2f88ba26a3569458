package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.STEP;

import dev.ritmo.signal.hum.HumHistory;
import java.util.Arrays;

/**
 * Turns each whole window of one ECG lead into an {@link Envelope}. For a stream, {@link LeadTracker} does the same
 * without reading a sample twice.
 */
public final class Lead {

    /**
     * What the lead's complexes were like, in its own unit.
     *
     * @param size their envelope's height, or 0 if none has been seen
     * @param swing their height from trough to peak
     * @param centre the level that they stood on
     */
    public record Memory(double size, double swing, double centre) {
        /** That of a new lead. */
        public static final Memory NONE = new Memory(0, 0, 0);
    }

    /** Each window teaches the memory as much as this many new seconds would. */
    private static final double SECONDS_A_WINDOW = 2;

    private final LeadTracker tracker;

    /** Creates a lead that remembers that. */
    public Lead(Memory memory) {
        this.tracker = new LeadTracker(memory, HumHistory.NONE);
    }

    /** Returns what it remembers now. */
    public Memory memory() {
        return tracker.memory();
    }

    /**
     * Takes a window, with NaN for invalid samples.
     *
     * @param samples the window at {@link Envelope#RATE_HZ}
     * @param unfiltered the same at the device's rate, which still shows mains hum
     */
    public Envelope next(double[] samples, double[] unfiltered) {
        LeadFeatures features = new LeadFeatures(samples.length);
        features.update(samples, 0, 0);
        return tracker.read(
                        features, 0, 0, humIn(features.since(0).swings(), unfiltered, samples.length), SECONDS_A_WINDOW)
                .envelope();
    }

    /** What the filter has usually taken from a step's swing. */
    private static double humIn(double[] swings, double[] unfiltered, int instants) {
        double[] taken = new double[swings.length];
        Arrays.setAll(taken, k -> {
            int from = (int) ((long) k * STEP * unfiltered.length / instants);
            int to = (int) ((k + 1L) * STEP * unfiltered.length / instants);
            return Present.greatest(unfiltered, from, to) - Present.least(unfiltered, from, to) - swings[k];
        });
        double usual = Present.quantile(taken, 0, taken.length, 0.5);
        return usual > 0 ? usual : 0;
    }
}
