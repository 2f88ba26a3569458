package dev.ritmo.ingest.recordings;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A recording being read, once, from start to end, as blocks or as frames. Every fault is a {@link RecordingException}.
 */
public final class Recording implements AutoCloseable {

    /**
     * What the user says of a recording.
     *
     * @param rateHz the rate of a file that gives none
     * @param kind the kind of every channel, in place of the one that its name suggests
     * @param channels the channels to read, or none for all
     * @param oneChannel whether the values of a text file are one channel, however many a line holds
     * @param feeds the zone of times that have none, and overrides of names and kinds
     */
    public record Options(
            @Nullable Double rateHz,
            @Nullable Kind kind,
            List<String> channels,
            boolean oneChannel,
            FeedSettings feeds) {

        /** Nothing is said. */
        public static final Options NONE = new Options(null, null, List.of());

        /** Says only these. */
        public Options(@Nullable Double rateHz, @Nullable Kind kind, List<String> channels) {
            this(rateHz, kind, channels, false, FeedSettings.DEFAULTS);
        }
    }

    /** The usual limit on the samples that are read into memory at once. */
    private static final long MOST_TOGETHER = 64_000_000;

    private final Path file;
    private final FormatReader reader;
    private final FormatReader.Continuous blocks;
    private final Selection selection;
    private final List<Channel> channels;
    private final List<Integer> signals;

    private Recording(Input input, FormatReader reader) throws IOException {
        this.file = input.file();
        this.reader = reader;
        this.selection = new Selection(reader, input);
        this.channels = selection.channels();
        this.signals = selection.signals();
        this.blocks = reader instanceof FormatReader.Timed timed
                ? new Stitcher(timed, input.warnings())
                : (FormatReader.Continuous) reader;
    }

    /** Opens a file in any of the formats. A WFDB record goes by its header, a data file or its name. */
    public static Recording open(Path file, Options options, Consumer<String> warnings) {
        return open(file, options, warnings, fraction -> {});
    }

    /** Opens a file, and from time to time gives {@code progress} the fraction that has been read. */
    public static Recording open(Path file, Options options, Consumer<String> warnings, DoubleConsumer progress) {
        Input input = new Input(file, options, warning -> warnings.accept(file + ": " + warning), progress);
        try {
            FormatReader reader = FileFormat.of(input).open(input);
            try {
                return new Recording(input, reader);
            } catch (IOException | RuntimeException e) {
                reader.close();
                throw e;
            }
        } catch (IOException | IllegalArgumentException e) {
            throw RecordingException.of(file, e);
        }
    }

    /** Returns the file's name without its extension, which serves as the bed's. */
    public static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Returns the file as it was given. */
    public Path file() {
        return file;
    }

    /** Returns the chosen channels, in the file's order. */
    public List<Channel> channels() {
        return channels;
    }

    /** Returns the first sample's time, if the file has one. */
    public Optional<Instant> start() {
        return reader.start();
    }

    /** Returns the next samples of each channel, with NaN for invalid ones and in gaps, or null at the end. */
    public double @Nullable [][] read() {
        try {
            double[][] block = blocks.read();
            return block == null
                    ? null
                    : signals.stream().map(signal -> block[signal]).toArray(double[][]::new);
        } catch (IOException | IllegalArgumentException e) {
            throw RecordingException.of(file, e);
        }
    }

    /** Reads each channel whole, or so many of its first samples, up to 64 million in all. */
    public List<double[]> readUpTo(int most) {
        return readUpTo(most, MOST_TOGETHER);
    }

    /**
     * Reads each channel whole, or its first samples.
     *
     * @param most the samples wanted of each channel
     * @param mostTogether how many there may be in all
     */
    public List<double[]> readUpTo(int most, long mostTogether) {
        List<DoubleStream.Builder> samples =
                channels.stream().map(channel -> DoubleStream.builder()).toList();
        int[] counts = new int[channels.size()];
        double[][] block;
        while (Arrays.stream(counts).anyMatch(count -> count < most) && (block = read()) != null) {
            for (int i = 0; i < block.length; i++) {
                int taken = Math.min(block[i].length, most - counts[i]);
                Arrays.stream(block[i], 0, taken).forEach(samples.get(i));
                counts[i] += taken;
            }
            if (Arrays.stream(counts).asLongStream().sum() > mostTogether) {
                throw new RecordingException(
                        file,
                        "it has over " + mostTogether + " samples in all; take fewer with --samples or --channel");
            }
        }
        return samples.stream().map(channel -> channel.build().toArray()).toList();
    }

    /**
     * Returns the recording as a gateway would send it if it began at {@code start}. The bed is named after the file,
     * unless that holds the messages of several.
     */
    public FrameSource frames(Instant start, Duration frameLength) {
        return reader instanceof FormatReader.Timed timed
                ? new TimedFrames(file, timed, selection, start, frameLength)
                : new ContinuousFrames(this, start, frameLength);
    }

    /** The grid that a channel's values lie on. */
    Scaling scaling(int channel) {
        return reader.signals().get(signals.get(channel)).scaling();
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
    }
}
