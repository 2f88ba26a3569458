package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.series.Unbroken;
import java.util.Arrays;
import java.util.BitSet;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Repairs a stream block by block: it bridges short gaps, and replaces spikes as {@link SpikeRepair} does in a window.
 *
 * <p>The quick screen reads only the new samples. The thorough search also reads some before them, and runs only while
 * the screen has lately found a spike. What a window would know from its other seconds is carried in a {@link Memory}.
 * Instances are immutable.
 */
@API(status = API.Status.INTERNAL)
public final class BlockRepair {

    /** The samples that must follow a sample before its repair is final: a spike, a gap beside it, and the model. */
    public static final int LOOKAHEAD = 32;

    /**
     * What the blocks so far have shown.
     *
     * @param extremes the lowest and the highest repaired sample of each of the last blocks, in pairs, oldest first
     * @param resolution the smallest step that was not 0, which for a quantised signal is the converter's
     * @param waryBlocks for how many more blocks the thorough search runs, whatever the screen finds
     */
    public record Memory(double[] extremes, double resolution, int waryBlocks) {
        /** That of a new stream. */
        public static final Memory NONE = new Memory(new double[0], Double.POSITIVE_INFINITY, 0);
    }

    /**
     * One block's outcome.
     *
     * @param samples the samples that were given, with the new ones repaired; a {@link Scratch} array
     * @param spikes which were spikes
     * @param bridged which were missing, and are made up
     * @param pulses those of a pacemaker, in an ECG; the certain ones are erased as spikes are
     * @param memory the memory for the next block
     */
    public record Repaired(double[] samples, BitSet spikes, BitSet bridged, PacingPulses pulses, Memory memory) {}

    /** The default window, in which the thresholds of the screen were set. */
    private static final double REMEMBERED_SECONDS = 10;

    /** The search reads this much before a block: a heartbeat, and thirty samples for each term of its model. */
    private static final double SECONDS_BEFORE = 1.2;

    private static final int FEWEST_BEFORE = 30 * Interpolator.ORDER;
    private static final int MOST_BEFORE = 1000;

    /** The screen only needs a rough scale, so it takes one from few steps. */
    private static final int SCREENED_STEPS = 48;

    /** A spike that straddles two blocks is screened whole, with its shoulders. */
    private static final int SCREEN_OVERLAP = 16;

    /** A converter that flickers by a step or two shows that its lead is live, so the flicker is kept. */
    private static final double FLICKER_STEPS = 3.97;

    private final double rateHz;
    private final int longestGap;
    private final int rememberedBlocks;
    private final boolean replacesSpikes;
    private final boolean slowEcg;
    private final boolean seeksPulses;

    /**
     * Creates the repair of one stream.
     *
     * @param replacesSpikes whether spikes are replaced, or only found
     * @param ecg whether the stream has QRS complexes, which must never be taken for spikes
     */
    public BlockRepair(double rateHz, double blockSeconds, boolean replacesSpikes, boolean ecg) {
        this.longestGap = ShortGaps.longest(rateHz);
        this.rememberedBlocks = (int) Math.ceil(REMEMBERED_SECONDS / blockSeconds);
        this.replacesSpikes = replacesSpikes;
        this.slowEcg = ecg && rateHz < ComplexGuard.NEEDED_BELOW_HZ;
        this.seeksPulses = ecg && rateHz >= PacingPulses.LOWEST_RATE_HZ;
        this.rateHz = rateHz;
    }

    /** Returns how many samples before the new ones {@link #repair} makes use of. */
    public static int context(double rateHz) {
        return (int) Math.max(FEWEST_BEFORE, Math.min(MOST_BEFORE, SECONDS_BEFORE * rateHz));
    }

    /**
     * Repairs a block, and leaves the array as it was.
     *
     * @param raw earlier samples and then the new ones, as the device sent them, with NaN for those that are missing
     * @param from where the new samples begin
     * @param settled where those begin that the next block will repair again, with more after them
     */
    public Repaired repair(double[] raw, int from, int settled, Memory memory) {
        double[] lined = Scratch.copy(raw);
        BitSet bridged = ShortGaps.drawLines(lined, longestGap);
        Pass pass = new Pass(lined, from, memory);
        Unbroken.forEach(lined, pass::screen);
        int waryBlocks = pass.found ? rememberedBlocks : memory.waryBlocks();
        double[] repaired = lined;
        if (waryBlocks > 0) {
            repaired = Scratch.copy(lined);
            pass.search(repaired);
            pass.spikes.andNot(bridged);
        }
        double[] samples = replacesSpikes ? repaired : lined;
        PacingPulses pulses =
                seeksPulses ? PacingPulses.in(lined, from, rateHz, pass.earlier.width()) : PacingPulses.none();
        if (replacesSpikes) {
            pulses.erase(samples, rateHz, pass.spikes);
        }
        if (bridged.length() > from) {
            ShortGaps.refine(samples, bridged, from);
        }
        return new Repaired(
                samples,
                pass.spikes,
                bridged,
                pulses,
                new Memory(withBlock(memory, repaired, from, settled), pass.resolution, Math.max(0, waryBlocks - 1)));
    }

    private double[] withBlock(Memory memory, double[] samples, int from, int to) {
        Range range = new Range();
        range.include(samples, from, to);
        double[] before = memory.extremes();
        if (range.low() > range.high()) {
            return before;
        }
        double[] extremes =
                Arrays.copyOfRange(before, Math.max(0, before.length + 2 - 2 * rememberedBlocks), before.length + 2);
        extremes[extremes.length - 2] = range.low();
        extremes[extremes.length - 1] = range.high();
        return extremes;
    }

    /** The work on one block. */
    private final class Pass {
        private final double[] samples;
        private final int from;
        private final @Nullable ComplexGuard guard;
        private final Range earlier = new Range();
        private final BitSet spikes = new BitSet();
        private double resolution;
        private boolean found;

        Pass(double[] samples, int from, Memory memory) {
            this.samples = samples;
            this.from = from;
            this.resolution = memory.resolution();
            this.guard = slowEcg ? new ComplexGuard(rateHz, memory.extremes()) : null;
            earlier.include(memory.extremes(), 0, memory.extremes().length);
        }

        void screen(int start, int end) {
            if (isRepairable(start, end)) {
                int first = Math.max(start, Math.min(from - SCREEN_OVERLAP, end - SpikeRepair.SHORTEST_STRETCH));
                Steps steps = new Steps(Scratch.copy(samples, first, end), SCREENED_STEPS);
                resolution = Math.min(resolution, steps.smallest());
                found |=
                        Screen.findsSpike(steps, earlier) && (guard == null || guard.isWorthSearching(steps.samples()));
            }
        }

        void search(double[] repaired) {
            Unbroken.forEach(samples, (start, end) -> {
                if (isRepairable(start, end)) {
                    double[] stretch = Scratch.copy(samples, start, end);
                    double[] clean = SpikeRepair.search(new Steps(stretch));
                    if (guard != null) {
                        guard.restoreComplexes(stretch, clean);
                    }
                    for (int i = start; i < end; i++) {
                        if (Math.abs(samples[i] - clean[i - start]) > FLICKER_STEPS * resolution) {
                            repaired[i] = clean[i - start];
                            spikes.set(i);
                        }
                    }
                }
            });
        }

        private boolean isRepairable(int start, int end) {
            return end > from && end - start >= SpikeRepair.SHORTEST_STRETCH;
        }
    }
}
