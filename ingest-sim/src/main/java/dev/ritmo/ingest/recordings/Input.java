package dev.ritmo.ingest.recordings;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * A file to read, what the user says of it, and where to tell of its reading.
 *
 * @param progress takes the fraction that has been read
 */
record Input(Path file, Recording.Options options, Consumer<String> warnings, DoubleConsumer progress) {

    private static final int BUFFER_BYTES = 64 * 1024;

    Input at(Path other) {
        return new Input(other, options, warnings, progress);
    }

    /** The same, as a part of the whole work. */
    Input part(double from, double to) {
        return new Input(file, options, warnings, fraction -> progress.accept(from + fraction * (to - from)));
    }

    /** The same, with warnings that name a part of the file. */
    Input about(String part) {
        return new Input(file, options, warning -> warn(part + ": " + warning), progress);
    }

    /** The same, for a file that is read in step with one that shows the progress. */
    Input untracked() {
        return new Input(file, options, warnings, fraction -> {});
    }

    /** The same, for a look ahead that tells of nothing. */
    Input quiet() {
        return new Input(file, options, warning -> {}, fraction -> {});
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    /** Files give no zone, so the configured one applies. */
    Instant instantOf(LocalDateTime time) {
        return time.atZone(options.feeds().zone()).toInstant();
    }

    byte[] head(int bytes) throws IOException {
        try (InputStream in = quiet().open()) {
            return in.readNBytes(bytes);
        }
    }

    InputStream open() throws IOException {
        return open(0);
    }

    /** A pipe or a device might never end, and could not be read twice. */
    InputStream open(long offset) throws IOException {
        long size = Files.size(file);
        if (!Files.isRegularFile(file)) {
            throw new IOException(file.getFileName() + " is not a regular file; save a stream to a file first");
        }
        SeekableByteChannel channel = Files.newByteChannel(file).position(Math.min(offset, size));
        return new BufferedInputStream(
                new FilterInputStream(Channels.newInputStream(channel)) {
                    @Override
                    public int read(byte[] bytes, int from, int length) throws IOException {
                        progress.accept((double) channel.position() / (double) Math.max(1, size));
                        return super.read(bytes, from, length);
                    }
                },
                BUFFER_BYTES);
    }

    /** A file beside this one. Copying between systems can change a name's case, so that need not match. */
    Path sibling(String name) throws IOException {
        Path exact = file.resolveSibling(name);
        if (name.startsWith("/") || List.of(name.split("[/\\\\]", -1)).contains("..")) {
            throw new IOException("it refers to " + name + ", which is outside its folder");
        }
        String extension = name.substring(name.lastIndexOf('.') + 1);
        String stem = name.substring(0, name.length() - extension.length());
        return Stream.of(
                        name,
                        stem + extension.toUpperCase(Locale.ROOT),
                        name.toUpperCase(Locale.ROOT),
                        name.toLowerCase(Locale.ROOT))
                .map(file::resolveSibling)
                .filter(Files::exists)
                .findFirst()
                .orElse(exact);
    }
}
