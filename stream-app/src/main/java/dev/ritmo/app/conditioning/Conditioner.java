package dev.ritmo.app.conditioning;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.app.state.StagesState.Mark;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.hum.HumFilter;
import dev.ritmo.signal.series.SampleBuffer;
import dev.ritmo.signal.spikes.BlockRepair;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Cleans one track, a block at a time.
 *
 * <p>Blocks end at whole seconds of the track, so framing cannot matter. A block settles all but its last few samples.
 * Those are provisional: a window may read them, and the next block cleans them again with the samples that follow.
 */
public final class Conditioner {

    /**
     * What is done to a track.
     *
     * @param despike whether spikes are replaced, or only counted
     * @param dehum whether mains hum is taken out
     */
    public record Settings(boolean despike, boolean dehum) {}

    /** With fewer samples in a window, there is no telling a spike from the signal. */
    public static final int FEWEST_SAMPLES = 32;

    private final Track track;
    private final String basis;
    private final boolean ecg;
    private final long blockSeconds;
    private final @Nullable BlockRepair repair;
    private final @Nullable HumFilter humFilter;
    private final Ticks blocks;
    private final SampleBuffer clean;
    private final Map<Mark, SampleMarks> marks = new EnumMap<>(Mark.class);
    private BlockRepair.Memory memory = BlockRepair.Memory.NONE;
    private HumFilter.Removed hum = HumFilter.Removed.NONE;
    private StagesState.Electrode electrode = Electrodes.NEW;
    private long settled;

    /**
     * Begins with the oldest sample that the track holds.
     *
     * @param settings null to leave the samples as they are
     * @param capacity how many samples the track holds
     */
    public Conditioner(Track track, @Nullable Settings settings, int capacity) {
        Channel channel = track.channel();
        this.track = track;
        this.basis = settings == null ? "raw" : "despike " + settings.despike() + ", dehum " + settings.dehum();
        this.ecg = channel.kind() == Kind.ECG;
        this.blockSeconds = blockSeconds(channel);
        this.repair = settings == null
                ? null
                : new BlockRepair(channel.rateHz(), (double) blockSeconds, settings.despike(), ecg);
        this.humFilter = settings != null && settings.dehum() ? new HumFilter(channel.rateHz()) : null;
        this.settled = track.oldest();
        this.clean = new SampleBuffer(capacity, settled);
        for (Mark mark : Mark.values()) {
            marks.put(mark, new SampleMarks(settled));
        }
        this.blocks = new Ticks(track, blockSeconds * Micros.SECOND, blockSeconds * Micros.SECOND);
    }

    /** Returns how many samples a track must hold for conditioning alone. */
    public static long memory(Channel channel) {
        return BlockRepair.context(channel.rateHz())
                + (long) Math.ceil((double) blockSeconds(channel) * channel.rateHz())
                + BlockRepair.LOOKAHEAD
                + 1;
    }

    /** An ECG is looked at every second. Other channels save work with longer blocks. */
    private static long blockSeconds(Channel channel) {
        return Math.max(channel.kind() == Kind.ECG ? 1 : 2, (long) Math.ceil(FEWEST_SAMPLES / channel.rateHz()));
    }

    /** Returns how many samples the track will have at the end of the next block. */
    public long dueCount() {
        return blocks.dueCount();
    }

    /** Cleans the samples up to the track's head. They are all provisional unless a block ends there. */
    public void catchUp() {
        boolean blockEnds = blocks.isDue();
        // After a fresh start on a full track, the oldest samples are gone before the first block ends.
        settled = Math.max(settled, track.oldest());
        long first = Math.max(
                track.oldest(), settled - BlockRepair.context(track.channel().rateHz()));
        double[] samples = track.since(first);
        int from = (int) (settled - first);
        int settling = Math.max(from, samples.length - BlockRepair.LOOKAHEAD);
        if (repair != null) {
            BlockRepair.Repaired repaired = repair.repair(samples, from, settling, memory);
            samples = repaired.samples();
            marks(Mark.SPIKE).write(settled, repaired.spikes(), first);
            marks(Mark.BRIDGED).write(settled, repaired.bridged(), first);
            marks(Mark.PACING).write(settled, repaired.pulses().certain(), first);
            marks(Mark.NARROW).write(settled, repaired.pulses().possible(), first);
            memory = blockEnds ? repaired.memory() : memory;
        }
        HumFilter.Removed removed = humFilter == null ? hum : humFilter.remove(samples, from, settling, hum.lines());
        clean.write(settled, samples, from);
        if (blockEnds) {
            hum = removed;
            if (humFilter != null && !ecg) {
                electrode = Electrodes.after(
                        electrode, hum.peakToPeak(), swing(samples, from, settling), (double) blockSeconds);
            }
            settled = first + settling;
            marks.values().forEach(each -> each.forgetBefore(track.oldest()));
            blocks.advance();
        }
    }

    /** Returns the clean samples, with NaN in the gaps that were too long to bridge. */
    SampleBuffer samples() {
        return clean;
    }

    /** Returns the number of the first sample that is provisional. */
    long settled() {
        return settled;
    }

    /** Returns the size of the hum that was taken out of the last block, from peak to peak. */
    public double hum() {
        return hum.peakToPeak();
    }

    /** Says whether hum shows that the electrode is loose. An ECG lead is judged by its complexes instead. */
    public boolean isLoose() {
        return electrode.hum().isInDoubt();
    }

    /** Returns the fractions of the samples from number {@code from} up to {@code to}. */
    public Fractions fractions(long from, long to) {
        return Fractions.of(
                clean.copy(from, to),
                track.channel().rateHz(),
                marks(Mark.SPIKE).count(from, to),
                marks(Mark.BRIDGED).count(from, to));
    }

    /** Returns the numbers of the samples from number {@code from} on that have a mark. */
    public LongStream marked(Mark mark, long from) {
        return marks(mark).between(from, track.count()).stream().mapToLong(i -> from + i);
    }

    private SampleMarks marks(Mark mark) {
        return requireNonNull(marks.get(mark));
    }

    /** Returns the state. */
    public StagesState.Conditioning save() {
        settled = Math.max(settled, track.oldest());
        long first = Math.max(track.oldest(), clean.first());
        double[] samples = first < settled ? clean.copy(first, settled) : new double[0];
        boolean asSent = Arrays.equals(samples, 0, samples.length, track.since(first), 0, samples.length);
        Map<Mark, long[]> words = new EnumMap<>(Mark.class);
        marks.forEach(
                (mark, each) -> words.put(mark, each.between(first, settled).toLongArray()));
        return new StagesState.Conditioning(
                basis, first, settled, asSent ? null : samples, words, memory, hum, electrode);
    }

    /** Gives a new conditioner a saved state, unless that was made under other settings. */
    public void restore(StagesState.Conditioning saved) {
        if (!saved.basis().equals(basis) || saved.settled() < track.oldest()) {
            return;
        }
        settled = saved.settled();
        double[] changed = saved.clean();
        clean.write(track.oldest(), Arrays.copyOf(track.since(track.oldest()), (int) (settled - track.oldest())), 0);
        if (changed != null) {
            long first = Math.max(saved.first(), track.oldest());
            clean.write(first, changed, (int) (first - saved.first()));
        }
        saved.marks().forEach((mark, words) -> marks.put(mark, new SampleMarks(saved.first(), words)));
        memory = saved.repair();
        hum = saved.hum();
        electrode = saved.electrode();
    }

    private static double swing(double[] samples, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = samples[i] < least ? samples[i] : least;
            greatest = samples[i] > greatest ? samples[i] : greatest;
        }
        return greatest - least;
    }
}
