package dev.ritmo.signal.hum;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes mains hum out of a stream, block by block: 50 or 60 Hz and the next two harmonics, wherever sampling has folded
 * them. A block with no hum is left exactly as it is. Instances are immutable.
 */
public final class HumFilter {

    /**
     * Where one tone stands at the end of a block.
     *
     * @param blocks in how many blocks in a row it has been found
     */
    public record Line(double cosine, double sine, int blocks) {
        private static final Line ABSENT = new Line(0, 0, 0);
    }

    /**
     * One block's outcome.
     *
     * @param lines what the next block starts from; empty if there is no hum
     * @param peakToPeak the size of the hum, in the stream's unit
     */
    public record Removed(List<Line> lines, double peakToPeak) {
        /** That of a block with no hum. */
        public static final Removed NONE = new Removed(List.of(), 0);
    }

    private record Candidate(Tone tone, boolean fundamental, int blocksNeeded) {}

    private static final double[] MAINS_HZ = {50, 60};
    private static final int HARMONICS = 3;

    /** In a second of white noise at 100 Hz, a tone has this share of the power about once in 100,000 times. */
    private static final double LEAST_SHARE = 0.2;

    /** Hum that sampling has folded below this cannot be told from fibrillation or a seizure, and is left in. */
    private static final double LOWEST_HZ = 12;

    /** Hum that is folded below this shares its band with the patient, so it must last to be believed. */
    private static final double PATIENTS_BAND_HZ = 45;

    private static final int BLOCKS_TO_BELIEVE = 3;

    private final List<Candidate> candidates = new ArrayList<>();

    /** Creates the filter for a sampling rate. */
    public HumFilter(double rateHz) {
        for (double mainsHz : MAINS_HZ) {
            for (int harmonic = 1; harmonic <= HARMONICS && folded(mainsHz, rateHz) >= LOWEST_HZ; harmonic++) {
                double foldedHz = folded(harmonic * mainsHz, rateHz);
                if (foldedHz >= LOWEST_HZ) {
                    candidates.add(new Candidate(
                            new Tone(foldedHz, rateHz),
                            harmonic == 1,
                            foldedHz < PATIENTS_BAND_HZ ? BLOCKS_TO_BELIEVE : 1));
                }
            }
        }
    }

    /**
     * Takes the hum out of the samples from {@code from} on, in place. NaN marks one that is missing.
     *
     * @param settled where the next block will begin
     * @param before the lines of the block before
     */
    public Removed remove(double[] samples, int from, int settled, List<Line> before) {
        return before.isEmpty() && !startsToHum(samples, from) ? Removed.NONE : follow(samples, from, settled, before);
    }

    private boolean startsToHum(double[] samples, int from) {
        for (Candidate candidate : candidates) {
            if (candidate.fundamental() && candidate.tone().share(samples, from) > LEAST_SHARE) {
                return true;
            }
        }
        return false;
    }

    private Removed follow(double[] samples, int from, int settled, List<Line> before) {
        List<Line> lines = new ArrayList<>(candidates.size());
        double peakToPeak = 0;
        boolean humming = false;
        for (Candidate candidate : candidates) {
            Line line = before.size() == candidates.size() ? before.get(lines.size()) : Line.ABSENT;
            // Hum that was there a block ago is followed through a burst that would hide its start.
            double least = line.blocks() >= candidate.blocksNeeded() ? LEAST_SHARE / 4 : LEAST_SHARE;
            boolean found =
                    (candidate.fundamental() || humming) && candidate.tone().share(samples, from) > least;
            int blocks = found ? Math.min(BLOCKS_TO_BELIEVE, line.blocks() + 1) : 0;
            boolean present = blocks >= candidate.blocksNeeded();
            Tone.Phasor phasor = new Tone.Phasor(line.cosine(), line.sine());
            if (present || phasor.peakToPeak() > 0) {
                phasor = candidate.tone().subtract(samples, from, settled, phasor, present);
            }
            if (candidate.fundamental()) {
                humming = present;
                peakToPeak += phasor.peakToPeak();
            }
            lines.add(blocks == 0 ? Line.ABSENT : new Line(phasor.cosine(), phasor.sine(), blocks));
        }
        return lines.stream().allMatch(line -> line.blocks() == 0) ? Removed.NONE : new Removed(lines, peakToPeak);
    }

    private static double folded(double frequencyHz, double rateHz) {
        return Math.abs(Math.IEEEremainder(frequencyHz, rateHz));
    }
}
