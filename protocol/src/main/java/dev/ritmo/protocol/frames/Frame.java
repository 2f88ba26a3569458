package dev.ritmo.protocol.frames;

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

    /** Checks the names, and that there are chunks, each of a different channel. */
    public Frame {
        Names.require("bed", bed);
        Names.allowEmpty("encounter", encounter);
        if (chunks.isEmpty() || chunks.size() > MOST_CHANNELS) {
            throw new IllegalArgumentException(
                    "a frame must have from 1 to " + MOST_CHANNELS + " channels, not " + chunks.size());
        }
        Set<String> names = new HashSet<>();
        for (Chunk chunk : chunks) {
            if (!names.add(chunk.channel().name())) {
                throw new IllegalArgumentException("channel '" + chunk.channel().name() + "' is in the frame twice");
            }
        }
        chunks = List.copyOf(chunks);
    }

    /** Leaves the encounter out, as it may be a record number. */
    @Override
    public String toString() {
        return "Frame[bed=" + bed + ", channels=" + chunks.size() + "]";
    }
}
