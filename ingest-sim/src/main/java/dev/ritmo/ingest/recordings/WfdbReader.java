package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a single-segment WFDB record, whose signals may be spread over several files and have several rates. */
final class WfdbReader implements FormatReader {

    private static final int BLOCK_SAMPLES = 16_384;

    /** A data file, the signals that it interleaves, and how many samples they have in one frame. */
    private record DataFile(WfdbSamples samples, List<Integer> signals, int frameSize) {}

    private final WfdbHeader header;
    private final Consumer<String> warnings;
    private final List<DataFile> files = new ArrayList<>();
    private final int blockFrames;
    private long framesRead;
    private boolean ended;

    WfdbReader(Path headerFile, Consumer<String> warnings) throws IOException {
        this.header = WfdbHeader.read(headerFile);
        this.warnings = warnings;
        List<WfdbHeader.Line> lines = header.lines();
        Map<String, List<Integer>> byFile = IntStream.range(0, lines.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> lines.get(i).file(), LinkedHashMap::new, Collectors.toList()));
        try {
            for (List<Integer> signals : byFile.values()) {
                WfdbHeader.Line first = lines.get(signals.get(0));
                if (signals.stream().anyMatch(i -> lines.get(i).format() != first.format())) {
                    throw new IOException("the header gives " + first.file() + " more than one format");
                }
                files.add(new DataFile(
                        new WfdbSamples(headerFile.resolveSibling(first.file()), first.format(), first.byteOffset()),
                        signals,
                        signals.stream()
                                .mapToInt(i -> lines.get(i).samplesPerFrame())
                                .sum()));
            }
        } catch (IOException e) {
            close();
            throw e;
        }
        // An even number of frames never splits a pair of format 212.
        this.blockFrames = 2
                * Math.max(
                        1,
                        BLOCK_SAMPLES
                                / files.stream().mapToInt(DataFile::frameSize).sum());
    }

    @Override
    public List<Signal> signals() {
        return header.lines().stream()
                .map(line -> new Signal(
                        line.label(), line.unit(), header.frameRateHz() * line.samplesPerFrame(), line.scaling()))
                .toList();
    }

    @Override
    public Optional<Instant> start() {
        return header.start();
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        if (ended) {
            return null;
        }
        List<int[]> counts = new ArrayList<>();
        int frames = header.frames() == 0 ? blockFrames : (int) Math.min(blockFrames, header.frames() - framesRead);
        for (DataFile file : files) {
            int[] read = file.samples().read(blockFrames * file.frameSize());
            counts.add(read);
            frames = Math.min(frames, read.length / file.frameSize());
        }
        if (frames == 0) {
            return end();
        }
        double[][] block = new double[header.lines().size()][];
        for (int i = 0; i < files.size(); i++) {
            int position = 0;
            for (int signal : files.get(i).signals()) {
                block[signal] = extract(
                        files.get(i), counts.get(i), frames, header.lines().get(signal), position);
                position += header.lines().get(signal).samplesPerFrame();
            }
        }
        framesRead += frames;
        return block;
    }

    @Override
    public void close() throws IOException {
        for (DataFile file : files) {
            file.samples().close();
        }
    }

    /** A skewed signal's first frames precede the record, and are dropped. */
    private double[] extract(DataFile file, int[] counts, int frames, WfdbHeader.Line line, int position) {
        int skipped = (int) Math.max(0, Math.min(frames, line.skew() - framesRead));
        int each = line.samplesPerFrame();
        double[] samples = new double[(frames - skipped) * each];
        for (int i = 0; i < samples.length; i++) {
            int count = counts[(skipped + i / each) * file.frameSize() + position + i % each];
            samples[i] = count == file.samples().invalid()
                    ? Double.NaN
                    : line.scaling().physical(count);
        }
        return samples;
    }

    /** A skewed signal's last samples were never stored, so they are invalid. */
    private double[][] end() {
        ended = true;
        if (framesRead < header.frames()) {
            warnings.accept("the data end after " + framesRead + " of the " + header.frames()
                    + " samples that the header announces");
        }
        return header.lines().stream()
                .map(line -> DoubleStream.generate(() -> Double.NaN)
                        .limit(Math.min(framesRead, line.skew()) * line.samplesPerFrame())
                        .toArray())
                .toArray(double[][]::new);
    }
}
