package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The frames that a kind of damage reads, and what it needs to know of their channels. It reads a minute ahead when it
 * first meets a channel, so that the answers do not depend on how long the frames are.
 */
final class Feed {

    /**
     * A lead's usual signal, in its own unit.
     *
     * @param level the median of the means of each two seconds
     * @param range the median of the ranges of each two seconds, which in an ECG is about the height of a QRS complex
     */
    record Size(double level, double range) {}

    private record BedChannel(String bed, Channel channel) {}

    private record BedKind(String bed, Kind kind) {}

    private static final int SURVEY_SECONDS = 60;

    /** Long enough to hold a beat at 30 a minute. */
    private static final int STRETCH_SECONDS = 2;

    private final FrameSource source;
    private final Draws draws;
    private final Deque<Frame> ahead = new ArrayDeque<>();
    private final Map<String, Long> bedStarts = new HashMap<>();
    private final Map<BedChannel, Timeline> timelines = new HashMap<>();
    private final Map<BedChannel, Size> sizes = new HashMap<>();
    private final Map<BedKind, List<String>> leads = new HashMap<>();
    private boolean ended;

    Feed(FrameSource source, Draws draws) {
        this.source = source;
        this.draws = draws;
    }

    /** Says whether a channel comes from electrodes, which pick up hum and can fall off. */
    static boolean isLead(Channel channel) {
        return channel.kind() == Kind.ECG || channel.kind() == Kind.EEG;
    }

    /** Returns a chunk with other values, which need not lie on its converter's grid. */
    static Chunk withSamples(Chunk chunk, double[] samples) {
        return new Chunk(
                chunk.channel(), chunk.startMicros(), chunk.precisionMicros(), chunk.sequence(), samples, Scaling.NONE);
    }

    @Nullable
    Frame next() {
        return ahead.isEmpty() && !readAhead() ? null : ahead.remove();
    }

    /** Returns the next frame, with each of its chunks changed. */
    @Nullable
    Frame next(BiFunction<Frame, Chunk, Chunk> change) {
        Frame frame = next();
        return frame == null
                ? null
                : new Frame(
                        frame.bed(),
                        frame.encounter(),
                        frame.chunks().stream()
                                .map(chunk -> change.apply(frame, chunk))
                                .toList());
    }

    Draws draws(Frame frame) {
        return draws.of(frame.bed());
    }

    Draws draws(Frame frame, Chunk chunk) {
        return draws(frame).of("channel").of(chunk.channel().name());
    }

    Timeline timeline(Frame frame, Chunk chunk) {
        return timelines.computeIfAbsent(
                new BedChannel(frame.bed(), chunk.channel()),
                key -> new Timeline(
                        bedStarts.getOrDefault(frame.bed(), frame.startMicros()),
                        chunk.startMicros(),
                        chunk.channel().rateHz()));
    }

    /** Says whether this is the lead that the seed picks among several of its kind. A lone lead is never picked. */
    boolean isPicked(Frame frame, Chunk chunk) {
        Kind kind = chunk.channel().kind();
        if (!isLead(chunk.channel())) {
            return false;
        }
        List<String> names = leads.computeIfAbsent(
                new BedKind(frame.bed(), kind),
                key -> minuteFrom(frame, chunk)
                        .filter(each -> each.channel().kind() == kind)
                        .map(each -> each.channel().name())
                        .distinct()
                        .sorted()
                        .toList());
        return names.size() > 1
                && names.get((int) draws(frame).between(kind.key(), 0, names.size()))
                        .equals(chunk.channel().name());
    }

    /** Returns the size of a lead in its first minute. Stretches that do not vary are left out; with no other it is 0. */
    Size size(Frame frame, Chunk chunk) {
        return sizes.computeIfAbsent(new BedChannel(frame.bed(), chunk.channel()), key -> measure(frame, chunk));
    }

    private Size measure(Frame frame, Chunk first) {
        Timeline timeline = timeline(frame, first);
        List<DoubleSummaryStatistics> stretches = Stream.generate(DoubleSummaryStatistics::new)
                .limit(SURVEY_SECONDS / STRETCH_SECONDS)
                .toList();
        minuteFrom(frame, first)
                .filter(chunk -> chunk.channel().equals(first.channel()))
                .forEach(chunk -> {
                    long index = timeline.firstIndex(chunk);
                    for (double sample : chunk.samples()) {
                        double stretch = index++ / timeline.rateHz() / STRETCH_SECONDS;
                        if (stretch >= 0 && stretch < stretches.size() && !Double.isNaN(sample)) {
                            stretches.get((int) stretch).accept(sample);
                        }
                    }
                });
        List<DoubleSummaryStatistics> varied =
                stretches.stream().filter(each -> each.getMax() > each.getMin()).toList();
        return new Size(
                middle(varied.stream()
                        .mapToDouble(DoubleSummaryStatistics::getAverage)
                        .toArray()),
                middle(varied.stream()
                        .mapToDouble(each -> each.getMax() - each.getMin())
                        .toArray()));
    }

    private static double middle(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : values[values.length / 2];
    }

    /** The bed's chunks that start within a minute of one in the frame at hand. */
    private Stream<Chunk> minuteFrom(Frame frame, Chunk first) {
        long untilMicros = first.startMicros() + SURVEY_SECONDS * Micros.SECOND;
        boolean more = true;
        while (more && (ahead.isEmpty() || ahead.getLast().startMicros() < untilMicros)) {
            more = readAhead();
        }
        return Stream.concat(Stream.of(frame), ahead.stream())
                .filter(each -> each.bed().equals(frame.bed()))
                .flatMap(each -> each.chunks().stream())
                .filter(chunk -> chunk.startMicros() < untilMicros);
    }

    private boolean readAhead() {
        Frame frame = ended ? null : source.next();
        ended = frame == null;
        if (frame != null) {
            bedStarts.putIfAbsent(frame.bed(), frame.startMicros());
            ahead.add(frame);
        }
        return !ended;
    }
}
