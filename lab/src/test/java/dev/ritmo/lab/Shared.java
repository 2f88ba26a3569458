package dev.ritmo.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The folder of public recordings and reference values that {@code RITMO_SHARED} names. */
final class Shared {

    static final double BONN_HZ = 173.61;

    /** Marks tests that need the folder. */
    @Retention(RetentionPolicy.RUNTIME)
    @EnabledIfEnvironmentVariable(
            named = "RITMO_SHARED",
            matches = ".+",
            disabledReason = "RITMO_SHARED does not name the folder of recordings")
    @interface Needed {}

    private Shared() {}

    static Path data(String name) {
        return Path.of(System.getenv("RITMO_SHARED"), "data", name);
    }

    static List<CSVRecord> reference(String name) throws IOException {
        try (CSVParser rows = CSVParser.parse(
                Path.of(System.getenv("RITMO_SHARED"), "reference", name),
                UTF_8,
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return rows.getRecords();
        }
    }

    static List<Path> files(String folder, String extension) {
        try (Stream<Path> files = Files.walk(data(folder))) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(extension))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every channel of a file, whole. The rate is for a file that gives none. */
    static Map<Channel, double[]> read(Path file, double rateHz) {
        try (Recording recording =
                Recording.open(file, new Recording.Options(rateHz, null, List.of()), warning -> {})) {
            List<double[]> samples = recording.readUpTo(Integer.MAX_VALUE);
            Map<Channel, double[]> channels = new LinkedHashMap<>();
            recording.channels().forEach(channel -> channels.put(channel, samples.get(channels.size())));
            return channels;
        }
    }

    /** Up to so many of a recording's first frames, of 250 ms each. A text file is taken to be at 100 Hz. */
    static List<Frame> frames(String record, int most) {
        Recording.Options options = new Recording.Options(record.endsWith(".csv") ? 100.0 : null, null, List.of());
        try (Recording recording = Recording.open(data(record), options, warning -> {})) {
            return Stream.generate(recording.frames(Instant.EPOCH, Duration.ofMillis(250))::next)
                    .takeWhile(Objects::nonNull)
                    .limit(most)
                    .toList();
        }
    }

    /** Every channel of every such file in a folder. */
    static List<double[]> signals(String folder, String extension) {
        return files(folder, extension).stream()
                .flatMap(file -> read(file, BONN_HZ).values().stream())
                .toList();
    }

    static double measure(double[] samples, Parameters parameters, Measure measure) {
        return ((Estimate.Value) Window.of(samples, parameters).measure(measure)).value();
    }
}
