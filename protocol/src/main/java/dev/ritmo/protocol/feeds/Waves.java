package dev.ritmo.protocol.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Labels;
import dev.ritmo.protocol.frames.Micros;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Gathers the waves of one HL7 or FHIR record, and makes frames of them. One bad wave does not cost the others. */
final class Waves {
    /** Whose a wave is. Either part may be empty, and {@code patient} is any text that identifies one. */
    record Subject(String bed, String patient) {}

    /** A start time, and the step of the clock that gave it. */
    record Start(long micros, long precisionMicros) {
        /** A time without a fraction may have been cut to the second. */
        static Start of(Instant time, boolean hasFraction) {
            return new Start(Micros.of(time), hasFraction ? 0 : Micros.SECOND);
        }
    }

    private static final int MOST_WAVES = 100_000;
    private static final int ENCOUNTER_BYTES = 8;
    private static final String HMAC = "HmacSHA256";

    private record Wave(String source, Chunk chunk) {}

    private final FeedSettings settings;
    private final String imposedBed;
    private final String defaultBed;
    private final Map<Subject, List<Wave>> bySubject = new LinkedHashMap<>();
    private int count;
    private Decoded.@Nullable Fault fault;

    Waves(FeedSettings settings, String imposedBed, String defaultBed) {
        this.settings = settings;
        this.imposedBed = imposedBed;
        this.defaultBed = defaultBed;
    }

    /** Returns the bed of a message that names that one, or none. It is empty if nothing gives one. */
    String bed(String named) {
        if (!imposedBed.isEmpty()) {
            return imposedBed;
        }
        String bed = Labels.clean(named);
        return bed.isEmpty() ? defaultBed : bed;
    }

    /** Adds a wave. {@code source} tells it from a different wave that has the same name. */
    void add(Subject subject, String source, Chunk chunk) {
        if (++count > MOST_WAVES) {
            fault(Decoded.Cause.OVER_LIMIT, "a record may hold " + MOST_WAVES + " waves");
        } else if (chunk.samples().length > 0) {
            bySubject.computeIfAbsent(subject, unused -> new ArrayList<>()).add(new Wave(source, chunk));
        }
    }

    /** Notes a fault. The first is the one reported. */
    void fault(Decoded.Cause cause, String detail) {
        if (fault == null) {
            fault = new Decoded.Fault(cause, detail);
        }
    }

    Decoded decoded() {
        List<Frame> frames = new ArrayList<>();
        bySubject.forEach((subject, waves) -> {
            try {
                frames.addAll(frames(subject, waves));
            } catch (IllegalArgumentException e) {
                fault(Decoded.Cause.MALFORMED, String.valueOf(e.getMessage()));
            }
        });
        return new Decoded(frames, fault, true);
    }

    /** A frame holds each channel once, so a channel's next stretch begins the next frame. */
    private List<Frame> frames(Subject subject, List<Wave> waves) {
        String encounter = encounter(subject);
        Map<String, List<String>> sources = new HashMap<>();
        List<Chunk> chunks = new ArrayList<>();
        for (Wave wave : waves) {
            chunks.add(distinct(wave, sources));
        }
        chunks.sort(Comparator.comparingLong(Chunk::startMicros));
        List<Frame> frames = new ArrayList<>();
        Map<String, Chunk> frame = new LinkedHashMap<>();
        for (Chunk chunk : chunks) {
            if (frame.containsKey(chunk.channel().name())) {
                frames.add(new Frame(subject.bed(), encounter, List.copyOf(frame.values())));
                frame.clear();
            }
            frame.put(chunk.channel().name(), chunk);
        }
        frames.add(new Frame(subject.bed(), encounter, List.copyOf(frame.values())));
        return frames;
    }

    private static Chunk distinct(Wave wave, Map<String, List<String>> sourcesByName) {
        Channel channel = wave.chunk().channel();
        List<String> sources = sourcesByName.computeIfAbsent(channel.name(), unused -> new ArrayList<>());
        if (!sources.contains(wave.source())) {
            sources.add(wave.source());
        }
        if (sources.size() > Frame.MOST_CHANNELS) {
            throw new IllegalArgumentException("a bed may have " + Frame.MOST_CHANNELS + " channels");
        }
        int copy = sources.indexOf(wave.source()) + 1;
        return copy == 1
                ? wave.chunk()
                : wave.chunk()
                        .moved(
                                new Channel(
                                        channel.name() + " #" + copy, channel.kind(), channel.unit(), channel.rateHz()),
                                wave.chunk().startMicros());
    }

    /** The bed is part of it, so that a patient cannot be followed from one bed to another. */
    private String encounter(Subject subject) {
        if (subject.patient().isEmpty()) {
            return "";
        }
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(("ritmo:" + settings.encounterKey()).getBytes(UTF_8), HMAC));
            byte[] code = mac.doFinal((subject.bed() + "\0" + subject.patient()).getBytes(UTF_8));
            return HexFormat.of().formatHex(code, 0, ENCOUNTER_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has " + HMAC, e);
        }
    }
}
