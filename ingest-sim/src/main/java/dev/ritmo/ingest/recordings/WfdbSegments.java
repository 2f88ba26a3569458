package dev.ritmo.ingest.recordings;

import static java.util.Objects.requireNonNull;

import dev.ritmo.protocol.frames.Labels;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a multi-segment WFDB record, one segment at a time, each with its own gains. If the first segment has no length
 * it lists the signals, and the others hold any of them, by name. A signal is invalid where no segment holds it.
 */
final class WfdbSegments implements FormatReader.Continuous {

    private static final String GAP = "~";

    /** Beyond so many in a block, the samples of absent signals wait for the segment's end. */
    private static final int MOST_ABSENT = 1 << 22;

    private final Input input;
    private final WfdbHeader header;
    private final WfdbHeader layout;
    private final Gaps gaps;

    /** For each signal, its number in the open segment or -1, and how many of its samples that has yet to give. */
    private final int[] sources;

    private final long[] due;
    private int opened;
    private @Nullable WfdbReader segment;

    private WfdbSegments(Input input, WfdbHeader header) throws IOException {
        this.input = input;
        this.header = header;
        this.layout = headerOf(header.segments().stream()
                .filter(each -> !each.name().equals(GAP))
                .findFirst()
                .orElseThrow(() -> new IOException("all its segments are gaps")));
        if (layout.lines().isEmpty()) {
            throw new IOException("its first segment has no signals");
        }
        this.gaps = new Gaps(signals());
        this.sources = new int[layout.lines().size()];
        this.due = new long[sources.length];
    }

    /** Opens a record of one segment or several. */
    static Continuous open(Input named) throws IOException {
        boolean isHeader = named.file().toString().toLowerCase(Locale.ROOT).endsWith(".hea");
        Input input = isHeader ? named : named.at(WfdbHeader.pathBeside(named));
        WfdbHeader header = WfdbHeader.read(input);
        if (!header.segments().isEmpty()) {
            return new WfdbSegments(input, header);
        }
        List<Path> annotations = WfdbAnnotations.beside(input);
        String hint = annotations.isEmpty()
                ? ""
                : "; to read its beats, name "
                        + annotations.stream()
                                .map(path -> String.valueOf(path.getFileName()))
                                .collect(Collectors.joining(" or "));
        if (header.lines().isEmpty()) {
            throw new IOException("the record has no signals" + hint);
        }
        try {
            return new WfdbReader(input, header);
        } catch (NoSuchFileException e) {
            throw new IOException("it needs " + e.getFile() + ", which is missing" + hint, e);
        }
    }

    @Override
    public List<Signal> signals() {
        return layout.signals();
    }

    @Override
    public Optional<Instant> start() {
        return header.start().map(input::instantOf);
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        while (!gaps.isOpen()) {
            double[][] block = segment == null ? null : segment.read();
            if (block != null) {
                return spread(block);
            }
            close();
            for (int i = 0; i < due.length; i++) {
                gaps.open(i, due[i]);
                due[i] = 0;
            }
            if (!gaps.isOpen()) {
                if (opened == header.segments().size()) {
                    return null;
                }
                openNext();
            }
        }
        return gaps.fill();
    }

    @Override
    public void close() throws IOException {
        if (segment != null) {
            segment.close();
            segment = null;
        }
    }

    private void openNext() throws IOException {
        WfdbHeader.Segment next = header.segments().get(opened++);
        Arrays.setAll(due, i -> next.frames() * samplesPerFrame(i));
        if (next.name().equals(GAP) || next.frames() == 0) {
            return;
        }
        double count = header.segments().size();
        Input part = input.part((opened - 1) / count, opened / count).about("segment " + next.name());
        try {
            WfdbHeader own = headerOf(next);
            match(own.signals(), part);
            segment = new WfdbReader(part, own);
        } catch (NoSuchFileException e) {
            part.warn(e.getFile() + " is missing, so its samples are invalid");
        }
    }

    private void match(List<Signal> own, Input part) {
        List<Signal> all = signals();
        List<String> names = Labels.unique(all.stream().map(Signal::label).toList());
        List<String> ownNames = Labels.unique(own.stream().map(Signal::label).toList());
        boolean byName = header.segments().get(0).frames() == 0;
        for (int i = 0; i < sources.length; i++) {
            int source = byName ? ownNames.indexOf(names.get(i)) : i < own.size() ? i : -1;
            boolean alike = source < 0
                    || (own.get(source).rateHz() == all.get(i).rateHz()
                            && own.get(source).unit().equals(all.get(i).unit()));
            if (!alike) {
                part.warn(names.get(i) + " has another rate or unit there, so its samples are invalid");
            }
            sources[i] = alike ? source : -1;
        }
    }

    /** Signals that the segment lacks keep pace with its first. */
    private double[][] spread(double[][] block) {
        int frames = block[0].length / requireNonNull(segment).samplesPerFrame(0);
        double[][] spread = new double[sources.length][];
        for (int i = 0; i < sources.length; i++) {
            spread[i] = sources[i] < 0
                    ? Gaps.invalid((int) Math.min(
                            due[i], Math.min((long) frames * samplesPerFrame(i), MOST_ABSENT / sources.length)))
                    : Arrays.copyOf(block[sources[i]], (int) Math.min(due[i], block[sources[i]].length));
            due[i] -= spread[i].length;
        }
        return spread;
    }

    private int samplesPerFrame(int signal) {
        return layout.lines().get(signal).samplesPerFrame();
    }

    private WfdbHeader headerOf(WfdbHeader.Segment named) throws IOException {
        WfdbHeader own = WfdbHeader.read(input.at(input.sibling(named.name() + ".hea")));
        if (!own.segments().isEmpty()) {
            throw new IOException("segment " + named.name() + " has segments of its own");
        }
        return own;
    }
}
