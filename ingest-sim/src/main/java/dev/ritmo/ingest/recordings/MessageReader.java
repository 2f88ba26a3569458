package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.feeds.Decoded;
import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads saved HL7 messages or FHIR resources. A channel may first appear anywhere, so the file is read twice. */
final class MessageReader implements FormatReader.Timed {

    /** The messages of a file, each decoded. */
    interface Messages extends Closeable {

        /** The next, or null at the end. */
        @Nullable
        Decoded next() throws IOException;

        /** Where the last one is in the file, such as {@code line 12}. */
        String place();
    }

    /** A way to open such a file. */
    interface Opener {
        Messages open(Input input, Decoder decoder) throws IOException;
    }

    /** A file need not say whose waves it holds. */
    static final String UNNAMED_BED = "unnamed";

    private static final int MOST_SIGNALS = 20_000;
    private static final long ODD_JUMP_MICROS = 3600 * Micros.SECOND;

    private record Key(String bed, Channel channel) {}

    private final Map<Key, Integer> numbers = new LinkedHashMap<>();
    private final List<Signal> signals;
    private final boolean severalBeds;
    private final Messages messages;
    private final Deque<Frame> ready = new ArrayDeque<>();
    private @Nullable Instant start;

    MessageReader(Input input, Opener opener) throws IOException {
        Decoder decoder = new Decoder(input.options().feeds());
        try (Messages first = opener.open(input.part(0, 0.3), decoder)) {
            survey(first, input);
        }
        severalBeds = numbers.keySet().stream().map(Key::bed).distinct().count() > 1;
        signals = numbers.keySet().stream()
                .map(key -> new Signal(
                        (severalBeds ? key.bed() + "/" : "") + key.channel().name(),
                        key.channel().unit(),
                        key.channel().rateHz(),
                        Scaling.NONE,
                        key.channel().kind()))
                .toList();
        messages = opener.open(input.part(0.3, 1), decoder);
    }

    @Override
    public List<Signal> signals() {
        return signals;
    }

    @Override
    public Optional<Instant> start() {
        return Optional.ofNullable(start);
    }

    @Override
    public @Nullable Batch next() throws IOException {
        while (ready.isEmpty()) {
            Decoded decoded = messages.next();
            if (decoded == null) {
                return null;
            }
            ready.addAll(inOrder(decoded));
        }
        Frame frame = ready.remove();
        Map<Integer, Chunk> chunks = new LinkedHashMap<>();
        for (Chunk chunk : frame.chunks()) {
            Integer number = numbers.get(new Key(frame.bed(), chunk.channel()));
            if (number == null) {
                throw new IOException("it changed while it was being read");
            }
            chunks.put(number, chunk);
        }
        return new Batch(severalBeds ? frame.bed() : "", frame.encounter(), chunks);
    }

    @Override
    public void close() throws IOException {
        messages.close();
    }

    private static List<Frame> inOrder(Decoded decoded) {
        return decoded.frames().stream()
                .sorted(Comparator.comparingLong(Frame::startMicros))
                .toList();
    }

    private void survey(Messages all, Input input) throws IOException {
        String firstFault = "";
        String firstJump = "";
        long faults = 0;
        long lastMicros = 0;
        for (Decoded decoded = all.next(); decoded != null; decoded = all.next()) {
            if (decoded.fault() != null && faults++ == 0) {
                firstFault = all.place() + ": " + decoded.fault().detail();
            }
            for (Frame frame : inOrder(decoded)) {
                if (start == null) {
                    start = Micros.toInstant(frame.startMicros());
                } else if (firstJump.isEmpty() && Math.abs(frame.startMicros() - lastMicros) > ODD_JUMP_MICROS) {
                    firstJump = all.place() + ": the time jumps by over an hour, to "
                            + Micros.toInstant(frame.startMicros());
                    input.warn(firstJump);
                }
                lastMicros = frame.startMicros();
                frame.chunks()
                        .forEach(chunk -> numbers.putIfAbsent(new Key(frame.bed(), chunk.channel()), numbers.size()));
            }
            if (numbers.size() > MOST_SIGNALS) {
                throw new IOException("it has over " + MOST_SIGNALS + " channels");
            }
        }
        if (numbers.isEmpty()) {
            throw new IOException(faults > 0 ? firstFault : "it holds no waveform");
        }
        if (faults > 0) {
            input.warn(firstFault + (faults > 1 ? " (and " + (faults - 1) + " more with faults)" : "")
                    + "; the rest is read");
        }
    }
}
