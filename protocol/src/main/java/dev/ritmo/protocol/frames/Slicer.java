package dev.ritmo.protocol.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;

/** Cuts a long frame into shorter ones. */
final class Slicer {
    private Slicer() {}

    /**
     * Cuts at every {@code lengthMicros} from each chunk's start, and puts the slices of the same rank in one frame.
     */
    static List<Frame> cut(Frame frame, long lengthMicros) {
        SortedMap<Long, List<Chunk>> slices = new TreeMap<>();
        for (Chunk chunk : frame.chunks()) {
            int from = 0;
            long fromMicros = 0;
            long micros = 0;
            for (int next = 1; next <= chunk.samples().length; next++) {
                micros = chunk.channel().listsIntervals()
                        ? micros + Math.round(chunk.samples()[next - 1] * Micros.SECOND)
                        : chunk.channel().micros(next);
                if (next == chunk.samples().length || micros / lengthMicros > fromMicros / lengthMicros) {
                    slices.computeIfAbsent(fromMicros / lengthMicros, unused -> new ArrayList<>())
                            .add(new Chunk(
                                    chunk.channel(),
                                    chunk.startMicros() + fromMicros,
                                    chunk.precisionMicros(),
                                    OptionalLong.empty(),
                                    Arrays.copyOfRange(chunk.samples(), from, next),
                                    chunk.scaling()));
                    from = next;
                    fromMicros = micros;
                }
            }
        }
        return slices.values().stream()
                .map(chunks -> new Frame(frame.bed(), frame.encounter(), chunks))
                .toList();
    }
}
