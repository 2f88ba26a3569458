package dev.ritmo.protocol.frames;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Samples of one bed: one record of the frames topic.
 *
 * @param encounter text that changes when the patient does, or empty if the source does not say
 */
public record Frame(String bed, String encounter, List<Chunk> chunks) {

    /** The most channels in a frame, and in a bed. */
    public static final int MOST_CHANNELS = 512;

    /** At eight bytes each, these leave room for the longest names of the most channels. */
    private static final int MOST_FITTED_SAMPLES = 60_000;

    /** Checks the names, and that there are chunks, each of a different channel. */
    public Frame {
        Names.require("bed", bed);
        Names.allowEmpty("encounter", encounter);
        checkChannels(chunks.size());
        Set<String> names = new HashSet<>();
        for (Chunk chunk : chunks) {
            if (!names.add(chunk.channel().name())) {
                throw new IllegalArgumentException("channel '" + chunk.channel().name() + "' is in the frame twice");
            }
        }
        chunks = List.copyOf(chunks);
    }

    static void checkChannels(int count) {
        if (count == 0 || count > MOST_CHANNELS) {
            throw new IllegalArgumentException(
                    "a frame must have from 1 to " + MOST_CHANNELS + " channels, not " + count);
        }
    }

    /** Returns the earliest start of any of its channels. */
    public long startMicros() {
        return chunks.stream().mapToLong(Chunk::startMicros).min().orElseThrow();
    }

    /** Returns the same samples as frames of about that length, or this frame if it is less than twice as long. */
    public List<Frame> cut(Duration length) {
        long micros = Math.max(1, Micros.of(length));
        return chunks.stream().allMatch(chunk -> chunk.endMicros() - chunk.startMicros() < 2 * micros)
                ? List.of(this)
                : Slicer.cut(this, micros);
    }

    /** Returns the same samples as frames that each fit a Kafka record in Protobuf, whatever their values. */
    public List<Frame> fitted() {
        if (chunks.stream().mapToLong(chunk -> chunk.samples().length).sum() <= MOST_FITTED_SAMPLES) {
            return List.of(this);
        }
        double samplesASecond = chunks.stream()
                .mapToDouble(chunk ->
                        chunk.samples().length * 1e6 / (double) Math.max(1, chunk.endMicros() - chunk.startMicros()))
                .sum();
        return Slicer.cut(this, Math.max(1, (long) (MOST_FITTED_SAMPLES / samplesASecond * Micros.SECOND)));
    }

    /** Leaves the encounter out, as it may be a record number. */
    @Override
    public String toString() {
        return "Frame[bed=" + bed + ", channels=" + chunks.size() + "]";
    }
}
