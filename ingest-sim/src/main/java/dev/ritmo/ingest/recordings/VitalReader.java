package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the waveforms of a Vital Recorder file. Its records may be stored by time or track after track, so each track
 * has a cursor of its own through the file, and they are merged by time.
 */
final class VitalReader implements FormatReader.Timed {

    private static final int LONGEST_DESCRIPTION = 4096;
    private static final int MOST_DEVICES = 1024;

    private final Input input;
    private final List<VitalTrack> tracks;
    private final List<Cursor> cursors = new ArrayList<>();
    private long startMicros = Long.MAX_VALUE;

    VitalReader(Input input) throws IOException {
        this.input = input;
        this.tracks = survey();
        if (tracks.isEmpty()) {
            throw new IOException("it holds no waveform; numerics are not read");
        }
    }

    @Override
    public List<Signal> signals() {
        return tracks.stream()
                .map(track -> new Signal(
                        track.channel().name(),
                        track.channel().unit(),
                        track.channel().rateHz(),
                        track.scaling()))
                .toList();
    }

    @Override
    public Optional<Instant> start() {
        return Optional.of(Micros.toInstant(startMicros));
    }

    @Override
    public @Nullable Batch next() throws IOException {
        while (cursors.size() < tracks.size()) {
            cursors.add(new Cursor(cursors.size()));
            cursors.get(cursors.size() - 1).advance();
        }
        Cursor first = Collections.min(cursors, Comparator.comparingLong(Cursor::nextMicros));
        Chunk chunk = first.next;
        first.advance();
        return chunk == null ? null : new Batch("", "", Map.of(first.signal, chunk));
    }

    @Override
    public void close() throws IOException {
        for (Cursor cursor : cursors) {
            cursor.packets.close();
        }
    }

    /** Tracks may be declared anywhere, so the file is read once to find those that have samples. */
    private List<VitalTrack> survey() throws IOException {
        Map<Integer, String> devices = new HashMap<>();
        Map<Integer, VitalTrack> declared = new LinkedHashMap<>();
        Set<Integer> used = new HashSet<>();
        try (VitalPackets packets = new VitalPackets(input.part(0, 0.1))) {
            for (int type = packets.next(); type >= 0; type = packets.next()) {
                VitalTrack.Run run = type == VitalPackets.RECORD ? VitalTrack.Run.read(packets) : null;
                if (run != null && run.samples() > 0 && declared.containsKey(run.track())) {
                    used.add(run.track());
                    startMicros = Math.min(startMicros, run.startMicros());
                } else if (type == VitalPackets.DEVICE || type == VitalPackets.TRACK) {
                    declare(type, packets, devices, declared);
                }
            }
            if (packets.isCut()) {
                input.warn("the file is cut short or damaged, and is read up to there");
            }
        }
        if (used.size() > Frame.MOST_CHANNELS) {
            throw new IOException("it has " + used.size() + " waveforms; the limit is " + Frame.MOST_CHANNELS);
        }
        return declared.values().stream()
                .filter(track -> used.contains(track.id()))
                .toList();
    }

    private static void declare(
            int type, VitalPackets packets, Map<Integer, String> devices, Map<Integer, VitalTrack> declared)
            throws IOException {
        ByteBuffer packet = packets.read(LONGEST_DESCRIPTION);
        try {
            if (type == VitalPackets.TRACK) {
                VitalTrack track = VitalTrack.read(packet, devices);
                if (track != null
                        && !declared.computeIfAbsent(track.id(), id -> track)
                                .scaling()
                                .equals(track.scaling())) {
                    throw new IOException(
                            "track " + track.channel().name() + " is declared twice, with different gains");
                }
            } else if (devices.size() < MOST_DEVICES) {
                int id = packet.getInt();
                String model = VitalTrack.text(packet);
                String name = VitalTrack.text(packet);
                devices.put(id, name.isEmpty() ? model : name);
            }
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            if (!packets.isCut()) {
                throw new IOException(
                        "the description of a track or a device is broken"
                                + (e.getMessage() == null ? "" : ": " + e.getMessage()),
                        e);
            }
        }
    }

    /** One track, up to a second at a time, as a single record may hold it all. */
    private final class Cursor {

        private final int signal;
        private final VitalTrack track;
        private final VitalPackets packets;
        private VitalTrack.@Nullable Run run;
        private long taken;
        private @Nullable Chunk next;

        Cursor(int signal) throws IOException {
            this.signal = signal;
            this.track = tracks.get(signal);
            this.packets = new VitalPackets(signal == 0 ? input.part(0.1, 1) : input.quiet());
        }

        long nextMicros() {
            return next == null ? Long.MAX_VALUE : next.startMicros();
        }

        void advance() throws IOException {
            next = null;
            while (next == null) {
                if (run != null && run.track() == track.id()) {
                    Channel channel = track.channel();
                    double[] samples = track.samples(
                            packets, (int) Math.min(run.samples() - taken, (long) Math.ceil(channel.rateHz())));
                    if (samples.length > 0) {
                        next = new Chunk(
                                channel,
                                run.startMicros() + channel.micros(taken),
                                0,
                                OptionalLong.empty(),
                                samples,
                                track.scaling());
                        taken += samples.length;
                        return;
                    }
                }
                int type = packets.next();
                run = type == VitalPackets.RECORD ? VitalTrack.Run.read(packets) : null;
                taken = 0;
                if (type < 0) {
                    return;
                }
            }
        }
    }
}
