package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A recording being read, once, from start to end. Every fault is a {@link RecordingException}. */
public final class Recording implements AutoCloseable {

    /**
     * What the user says of a recording.
     *
     * @param rateHz the rate of a file that gives none
     * @param kind the kind of every channel, in place of the one that its name suggests
     * @param channels the channels to read, or none for all
     */
    public record Options(@Nullable Double rateHz, @Nullable Kind kind, List<String> channels) {

        /** Nothing is said. */
        public static final Options NONE = new Options(null, null, List.of());
    }

    private static final Map<String, String> UNREAD_FORMATS = Map.of(
            "bdf", "BDF", "wav", "WAV", "vital", "VitalDB", "hl7", "HL7", "json", "JSON", "xlsx", "Excel", "xls",
            "Excel");

    private final Path file;
    private final FormatReader reader;
    private final List<Channel> channels = new ArrayList<>();
    private final List<Integer> signals = new ArrayList<>();

    private Recording(Path file, FormatReader reader, Options options, Consumer<String> warnings) throws IOException {
        this.file = file;
        this.reader = reader;
        List<String> names = Labels.unique(
                reader.signals().stream().map(FormatReader.Signal::label).toList());
        Set<String> chosen = choose(names, options.channels());
        for (int i = 0; i < names.size(); i++) {
            if (chosen.contains(names.get(i))) {
                channels.add(channel(names.get(i), reader.signals().get(i), options));
                signals.add(i);
            }
        }
        if (channels.size() > Frame.MOST_CHANNELS) {
            throw new IOException("it has " + channels.size() + " channels; choose at most " + Frame.MOST_CHANNELS
                    + " with --channel");
        }
        Double given = options.rateHz();
        if (given != null && channels.stream().anyMatch(channel -> channel.rateHz() != given)) {
            warnings.accept("the file gives its own rate, so --rate is ignored");
        }
    }

    /** Opens an EDF file, a WFDB record (by its header, its data file or its name), or else a text file. */
    public static Recording open(Path file, Options options, Consumer<String> warnings) {
        Consumer<String> named = warning -> warnings.accept(file + ": " + warning);
        try {
            FormatReader reader = readerOf(file, named);
            try {
                return new Recording(file, reader, options, named);
            } catch (IOException | RuntimeException e) {
                reader.close();
                throw e;
            }
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        } catch (IllegalArgumentException e) {
            throw new RecordingException(file, String.valueOf(e.getMessage()));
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
        return Collections.unmodifiableList(channels);
    }

    /** Returns the grid that a channel's values lie on. */
    public Scaling scaling(int channel) {
        return reader.signals().get(signals.get(channel)).scaling();
    }

    /** Returns the first sample's time, read as UTC, if the file has one. */
    public Optional<Instant> start() {
        return reader.start();
    }

    /** Returns the next samples of each channel, with NaN for invalid ones, or null at the end. */
    public double @Nullable [][] read() {
        try {
            double[][] block = reader.read();
            return block == null
                    ? null
                    : signals.stream().map(signal -> block[signal]).toArray(double[][]::new);
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
    }

    private static FormatReader readerOf(Path file, Consumer<String> warnings) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory; name the recordings in it");
        }
        String name = String.valueOf(file.getFileName());
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        Path header = file.resolveSibling(nameOf(file) + ".hea");
        if (extension.equals("hea")) {
            return new WfdbReader(file, warnings);
        }
        if (Files.exists(header) && (name.equals(nameOf(file)) || extension.equals("dat") || extension.equals("mat"))) {
            return new WfdbReader(header, warnings);
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not a regular file; save the stream to a file first");
        }
        if (UNREAD_FORMATS.containsKey(extension) && Files.exists(file)) {
            throw new IOException(
                    UNREAD_FORMATS.get(extension) + " files are not read; the formats are text, CSV, WFDB and EDF");
        }
        return extension.equals("edf") || extension.equals("rec")
                ? new EdfReader(file, warnings)
                : new TextReader(file, warnings);
    }

    /** A name in the wrong case is accepted if no channel has exactly that name. */
    private static Set<String> choose(List<String> names, List<String> wanted) throws IOException {
        Set<String> chosen = new HashSet<>(wanted.isEmpty() ? names : List.of());
        for (String request : wanted) {
            for (String name : names.contains(request) ? List.of(request) : List.of(request.split(",", -1))) {
                chosen.add(
                        names.contains(name)
                                ? name
                                : names.stream()
                                        .filter(name.strip()::equalsIgnoreCase)
                                        .findFirst()
                                        .orElseThrow(() -> new IOException(
                                                "it has no channel '" + name + "', only " + String.join(", ", names))));
            }
        }
        return chosen;
    }

    private static Channel channel(String name, FormatReader.Signal signal, Options options) throws IOException {
        double rateHz = signal.rateHz();
        if (Double.isNaN(rateHz)) {
            if (options.rateHz() == null) {
                throw new IOException("the file does not give its sampling rate; give it with --rate");
            }
            rateHz = options.rateHz();
        }
        return new Channel(
                name,
                options.kind() != null ? options.kind() : Labels.kindOf(name),
                Labels.unit(signal.unit()),
                rateHz);
    }
}
