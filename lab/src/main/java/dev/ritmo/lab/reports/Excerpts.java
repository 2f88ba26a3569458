package dev.ritmo.lab.reports;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The waveforms for a page: all of a recording if that is small enough, and otherwise its start and what led to each
 * event.
 */
final class Excerpts {

    /**
     * Samples of one channel, after repair.
     *
     * @param counts for each, a signed 16-bit number of steps from {@code middle}, low byte first; the lowest is
     *     invalid
     * @param spikes the positions of those that were spikes
     */
    record Piece(
            String bed,
            String channel,
            String kind,
            String unit,
            double at,
            double rateHz,
            double middle,
            double step,
            byte[] counts,
            int[] spikes) {}

    private static final int MOST_SAMPLES = 3_000_000;

    /** Each is repaired on its own, as a window of that length is. */
    private static final Duration PIECE = Duration.ofSeconds(10);

    private static final int PIECES_BEFORE = 2;
    private static final int PIECES_AFTER = 1;

    private Excerpts() {}

    /** {@code moments} are in seconds, the most wanted first. */
    static List<Piece> of(
            Recording recording, Instant start, double seconds, List<Double> moments, EngineSettings settings) {
        double samplesASecond =
                recording.channels().stream().mapToDouble(Channel::rateHz).sum();
        Set<Long> wanted = Stream.concat(Stream.of(0.0), moments.stream())
                .map(moment -> (long) (moment / PIECE.toSeconds()))
                .flatMap(piece -> LongStream.rangeClosed(Math.max(0, piece - PIECES_BEFORE), piece + PIECES_AFTER)
                        .boxed())
                .distinct()
                .limit(Math.max(1, (long) (MOST_SAMPLES / (samplesASecond * (double) PIECE.toSeconds()))))
                .collect(Collectors.toSet());
        boolean whole = samplesASecond * seconds <= MOST_SAMPLES;
        List<Piece> pieces = new ArrayList<>();
        FrameSource frames = recording.frames(start, PIECE);
        for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
            for (Chunk chunk : frame.chunks()) {
                double at = (double) (chunk.startMicros() - Micros.of(start)) / Micros.SECOND;
                Channel channel = chunk.channel();
                if (!channel.listsIntervals() && (whole || wanted.contains((long) (at / PIECE.toSeconds())))) {
                    pieces.add(piece(
                            frame.bed(),
                            chunk,
                            at,
                            settings.profiles()
                                    .of(frame.bed(), channel.name(), channel.kind())
                                    .analysis()
                                    .despike()));
                }
            }
        }
        return pieces;
    }

    private static Piece piece(String bed, Chunk chunk, double at, boolean despike) {
        double[] raw = chunk.samples();
        double[] samples = despike ? SpikeRepair.of(raw).samples() : raw;
        DoubleSummaryStatistics range =
                Arrays.stream(samples).filter(Double::isFinite).summaryStatistics();
        double middle = range.getCount() == 0 ? 0 : (range.getMin() + range.getMax()) / 2;
        double step = range.getCount() == 0 ? 0 : (range.getMax() - middle) / Short.MAX_VALUE;
        ByteBuffer counts = ByteBuffer.allocate(Short.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double sample : samples) {
            counts.putShort(Double.isNaN(sample) ? Short.MIN_VALUE : (short) Math.round((sample - middle) / step));
        }
        Channel channel = chunk.channel();
        return new Piece(
                bed,
                channel.name(),
                channel.kind().key(),
                channel.unit(),
                at,
                channel.rateHz(),
                middle,
                step,
                counts.array(),
                IntStream.range(0, raw.length)
                        .filter(i -> Double.compare(raw[i], samples[i]) != 0)
                        .toArray());
    }
}
