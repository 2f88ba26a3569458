package dev.ritmo.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.protocol.feeds.Acknowledgement;
import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Jazzer's way in to every parser. An input's first byte chooses one. Whatever the rest is, the outcome must be
 * samples, a fault or a {@link RecordingException}.
 */
public final class Fuzzing {

    /**
     * What follows the first byte: a Kafka record, or a file. A WFDB header and its data are parted by a tilde and a
     * bar.
     */
    static final List<String> TARGETS = List.of(
            "record", "ack", "r.edf", "r.hea", "r.atr", "r.wav", "r.vital", "r.hl7", "r.json", "r.csv", "r.rr",
            "r.txt");

    private static final Decoder DECODER = new Decoder(FeedSettings.DEFAULTS);
    private static final int MOST_STEPS = 200;
    private static Path folder;

    private Fuzzing() {}

    /** Writes a first input for each parser into a folder. */
    public static void main(String[] args) throws IOException {
        Path corpus = Files.createDirectories(Path.of(args[0]));
        List<byte[]> seeds = FuzzSeeds.all();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            feed(input);
        }
    }

    /** Returns how many frames came of an input. */
    static int feed(byte[] input) throws IOException {
        String target = TARGETS.get((input[0] & 0xff) % TARGETS.size());
        byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
        if (target.equals("record")) {
            List<Frame> frames = DECODER.decode(bytes, "", "").frames();
            frames.forEach(frame -> frame.fitted().forEach(Encoding.PROTOBUF::encode));
            return frames.size();
        }
        if (target.equals("ack")) {
            return Integer.signum(new Acknowledgement(bytes).encode(Acknowledgement.Outcome.MALFORMED, "cause").length);
        }
        Recording.Options options = new Recording.Options(
                target.equals("r.txt") ? Double.valueOf(100) : null, target.equals("r.rr") ? Kind.RR : null, List.of());
        Path file = write(target, bytes);
        try {
            Annotation.readAll(file, options, warning -> {}, annotation -> {});
            try (Recording blocks = Recording.open(file, options, warning -> {});
                    Recording frames = Recording.open(file, options, warning -> {})) {
                steps(blocks::read);
                return steps(frames.frames(frames.start().orElse(Instant.EPOCH), Duration.ofSeconds(1))::next);
            }
        } catch (RecordingException refused) {
            return 0;
        }
    }

    /** A few bytes may rightly stand for weeks of gap. */
    private static int steps(Supplier<Object> next) {
        return Stream.generate(next)
                .takeWhile(Objects::nonNull)
                .limit(MOST_STEPS)
                .mapToInt(step -> 1)
                .sum();
    }

    private static Path write(String name, byte[] bytes) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "fuzz");
        }
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        if (name.equals("r.vital")) {
            try (GZIPOutputStream gzip = new GZIPOutputStream(content)) {
                gzip.write(bytes);
            }
        } else if (name.equals("r.hea")) {
            String[] parts = (new String(bytes, ISO_8859_1) + "~|~|").split("~\\|", -1);
            content.writeBytes(parts[0].getBytes(ISO_8859_1));
            Files.write(folder.resolve("r.dat"), parts[1].getBytes(ISO_8859_1));
            Files.write(folder.resolve("s.hea"), parts[2].getBytes(ISO_8859_1));
        } else {
            content.writeBytes(bytes);
            Files.write(folder.resolve("r.hea"), "r 0 250".getBytes(UTF_8));
        }
        return Files.write(folder.resolve(name), content.toByteArray());
    }
}
