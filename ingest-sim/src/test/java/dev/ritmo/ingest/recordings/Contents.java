package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A recording read whole. */
record Contents(List<Channel> channels, List<List<Double>> samples, Optional<Instant> start, List<String> warnings) {

    static Contents of(Path file, Recording.Options options) {
        List<String> warnings = new ArrayList<>();
        try (Recording recording = Recording.open(file, options, warnings::add)) {
            List<List<Double>> samples = recording.channels().stream()
                    .<List<Double>>map(channel -> new ArrayList<>())
                    .toList();
            for (double[][] block = recording.read(); block != null; block = recording.read()) {
                for (int i = 0; i < block.length; i++) {
                    Arrays.stream(block[i]).forEach(samples.get(i)::add);
                }
            }
            return new Contents(recording.channels(), samples, recording.start(), warnings);
        }
    }

    List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }

    static List<Annotation> annotations(Path file) {
        List<Annotation> all = new ArrayList<>();
        Annotation.readAll(file, Recording.Options.NONE, warning -> {}, all::add);
        return all;
    }

    /** The frames of a file, as if it began in 1970. */
    static List<Frame> frames(Path file, Recording.Options options) {
        try (Recording recording = Recording.open(file, options, warning -> {})) {
            return Stream.generate(recording.frames(Instant.EPOCH, Duration.ofSeconds(1))::next)
                    .takeWhile(Objects::nonNull)
                    .toList();
        }
    }
}
