package dev.ritmo.app.clock;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.series.Scratch;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A channel's samples since it last started: numbered from 0, evenly spaced, with NaN where they are missing. */
public final class Track {

    /** A re-anchoring closes an offset over about this much signal, which averages jitter and still follows drift. */
    private static final double SETTLING_MICROS = 2e6;

    /** Offsets this small come from rounding times to microseconds. */
    private static final long ROUNDING_MICROS = 2;

    private static final int GAPS_REMEMBERED = 64;

    /** Samples that never came, by number. */
    public record Gap(long from, long to) {}

    /** A track's state. */
    public record Saved(
            Channel channel, long firstMicros, long originMicros, long count, double[] recent, List<Gap> gaps) {}

    private final Channel channel;
    private final long firstMicros;
    private final RecentSamples recent;
    private final Deque<Gap> gaps = new ArrayDeque<>();
    private long originMicros;
    private long count;

    /** Creates an empty track that holds its last so many samples. */
    public Track(Channel channel, long firstMicros, int memory) {
        this.channel = channel;
        this.firstMicros = firstMicros;
        this.originMicros = firstMicros;
        this.recent = new RecentSamples(memory);
    }

    /** Returns a saved track. */
    public static Track restore(Saved saved, int memory) {
        Track track = new Track(saved.channel(), saved.firstMicros(), memory);
        track.originMicros = saved.originMicros();
        track.count = saved.count();
        track.recent.addAll(saved.recent());
        track.gaps.addAll(saved.gaps());
        return track;
    }

    /** Returns the state. */
    public Saved save() {
        return new Saved(channel, firstMicros, originMicros, count, recent.toArray(), List.copyOf(gaps));
    }

    /** Returns the channel, which a track never changes. */
    public Channel channel() {
        return channel;
    }

    /** Returns the timestamp that began the track, which tells it from the channel's other tracks. */
    public long firstMicros() {
        return firstMicros;
    }

    /** Returns the time of sample 0 by the clock as it is now anchored. */
    public long originMicros() {
        return originMicros;
    }

    /** Returns the time of the next sample. */
    public long headMicros() {
        return originMicros + channel.micros(count);
    }

    /** Returns the number of samples so far. */
    public long count() {
        return count;
    }

    /** Returns the number of the oldest sample that is still held. */
    public long oldest() {
        return count - recent.size();
    }

    /** Returns a copy of the samples from number {@code from} on. */
    public double[] since(long from) {
        return Scratch.copy(
                recent.array(), Math.max(recent.start(), recent.end() - (int) (count - from)), recent.end());
    }

    /** Moves the clock. */
    public void shift(long micros) {
        originMicros += micros;
    }

    /** Adds the next sample. */
    public void add(double sample) {
        recent.add(sample);
        count++;
    }

    /** Moves the clock towards the timestamp of a chunk that was {@code offsetMicros} off. */
    void reanchor(long offsetMicros, long chunkMicros) {
        if (Math.abs(offsetMicros) > ROUNDING_MICROS) {
            shift(Math.round((double) offsetMicros * Math.min(1, (double) chunkMicros / SETTLING_MICROS)));
        }
    }

    long samplesIn(long micros) {
        return Math.round((double) micros * channel.rateHz() / Micros.SECOND);
    }

    /** Notes that the next so many samples never came. */
    void markGap(long samples) {
        gaps.addLast(new Gap(count, count + samples));
        if (gaps.size() > GAPS_REMEMBERED) {
            gaps.removeFirst();
        }
    }

    /** Says whether the middle of a chunk lies in a gap. */
    boolean isInGap(Chunk chunk) {
        long middle = samplesIn(chunk.startMicros() - originMicros) + chunk.samples().length / 2;
        return gaps.stream().anyMatch(gap -> middle >= gap.from() && middle < gap.to());
    }

    /** Says whether samples that would begin so many {@code back} from the head are held, and equal to those held. */
    boolean holds(double[] samples, long back) {
        if (back < 1 || back > recent.size()) {
            return false;
        }
        int from = recent.end() - (int) back;
        int length = (int) Math.min(back, samples.length);
        return Arrays.equals(recent.array(), from, from + length, samples, 0, length);
    }
}
