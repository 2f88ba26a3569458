package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a single-segment WFDB record, whose signals may be spread over several files and have several rates. */
final class WfdbReader implements FormatReader.Continuous {

    private static final int BLOCK_SAMPLES = 32_768;
    private static final int MOST_FILES = 512;

    /** A data file, and the signals that it interleaves. */
    private record DataFile(WfdbSamples samples, List<Integer> signals) {}

    private final Input input;
    private final WfdbHeader header;
    private final List<DataFile> files = new ArrayList<>();
    private final int blockFrames;
    private long framesRead;
    private boolean ended;
    private boolean warned;

    WfdbReader(Input input, WfdbHeader header) throws IOException {
        this.input = input;
        this.header = header;
        List<WfdbHeader.Line> lines = header.lines();
        Map<String, List<Integer>> byFile = IntStream.range(0, lines.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> lines.get(i).file(), LinkedHashMap::new, Collectors.toList()));
        if (byFile.size() > MOST_FILES) {
            throw new IOException("a record may have " + MOST_FILES + " data files");
        }
        if (byFile.containsKey("~")) {
            throw new IOException(
                    "it only lays out the signals of a multi-segment record; name that record's own header");
        }
        try {
            for (Map.Entry<String, List<Integer>> file : byFile.entrySet()) {
                Input data = input.at(input.sibling(file.getKey()));
                files.add(new DataFile(
                        new WfdbSamples(
                                files.isEmpty() ? data : data.untracked(),
                                file.getValue().stream().map(lines::get).toList()),
                        file.getValue()));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        int frameSize =
                lines.stream().mapToInt(WfdbHeader.Line::samplesPerFrame).sum();
        this.blockFrames = 6 * Math.max(1, BLOCK_SAMPLES / 6 / Math.max(1, frameSize));
    }

    @Override
    public List<Signal> signals() {
        return header.signals();
    }

    @Override
    public Optional<Instant> start() {
        return header.start().map(input::instantOf);
    }

    /** If one data file ends before the others, its signals are invalid from there on. */
    @Override
    public double @Nullable [][] read() throws IOException {
        if (ended) {
            return null;
        }
        List<int[]> counts = new ArrayList<>();
        IntSummaryStatistics held = new IntSummaryStatistics();
        long wanted = header.frames() == 0 ? blockFrames : Math.min(blockFrames, header.frames() - framesRead);
        for (DataFile file : files) {
            int[] read = file.samples().read(blockFrames);
            counts.add(read);
            held.accept((int) Math.min(wanted, read.length / file.samples().frameSize()));
        }
        int frames = Math.max(0, held.getMax());
        if (held.getMin() < wanted && (header.frames() > 0 || held.getMin() < frames)) {
            warnOfEnd(framesRead + held.getMin());
        }
        if (frames == 0) {
            return end();
        }
        double[][] block = new double[header.lines().size()][];
        for (int i = 0; i < files.size(); i++) {
            int position = 0;
            for (int signal : files.get(i).signals()) {
                WfdbHeader.Line line = header.lines().get(signal);
                block[signal] = extract(files.get(i).samples(), counts.get(i), frames, line, position);
                position += line.samplesPerFrame();
            }
        }
        framesRead += frames;
        return block;
    }

    int samplesPerFrame(int signal) {
        return header.lines().get(signal).samplesPerFrame();
    }

    @Override
    public void close() throws IOException {
        for (DataFile file : files) {
            file.samples().close();
        }
    }

    private void warnOfEnd(long frames) {
        if (!warned) {
            input.warn(
                    header.frames() == 0
                            ? "a data file ends after " + frames + " samples, before the others"
                            : "the data end after " + frames + " of the " + header.frames()
                                    + " samples that the header announces");
        }
        warned = true;
    }

    /** A skewed signal's first frames precede the record, and are dropped. */
    private double[] extract(WfdbSamples file, int[] counts, int frames, WfdbHeader.Line line, int position) {
        int skipped = (int) Math.max(0, Math.min(frames, line.skew() - framesRead));
        int each = line.samplesPerFrame();
        int whole = counts.length - counts.length % file.frameSize();
        double[] samples = new double[(frames - skipped) * each];
        for (int i = 0; i < samples.length; i++) {
            int at = (skipped + i / each) * file.frameSize() + position + i % each;
            samples[i] = at >= whole || file.isInvalid(counts[at])
                    ? Double.NaN
                    : line.scaling().physical(counts[at]);
        }
        return samples;
    }

    /** A skewed signal's last samples were never stored, so they are invalid. */
    private double[][] end() {
        ended = true;
        return header.lines().stream()
                .map(line -> Gaps.invalid((int) Math.min(framesRead, line.skew()) * line.samplesPerFrame()))
                .toArray(double[][]::new);
    }
}
