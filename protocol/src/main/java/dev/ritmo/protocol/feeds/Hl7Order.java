package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Chunk;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows under one OBR segment: its waves, and the attributes that describe them. */
final class Hl7Order {
    private final String start;
    private final String end;
    private final List<Hl7Wave> waves = new ArrayList<>();
    private final Map<String, Hl7Wave> bySubId = new HashMap<>();

    /** What rows that come before any wave say of all of them. */
    private final Hl7Attributes shared = new Hl7Attributes();

    private boolean endsInWave;

    /** Takes OBR-7 and OBR-8. */
    Hl7Order(String start, String end) {
        this.start = start;
        this.end = end;
    }

    boolean hasWaves() {
        return !waves.isEmpty();
    }

    void addWave(Hl7Wave wave) {
        waves.add(wave);
        bySubId.put(wave.subId(), wave);
        endsInWave = true;
    }

    /** Forgets the last row, if it was a wave. */
    void dropLastWave() {
        if (endsInWave) {
            waves.remove(waves.size() - 1);
        }
        endsInWave = false;
    }

    /** An attribute belongs to the wave whose OBX-4 its own extends, or with no OBX-4 to the wave before it. */
    void addAttribute(Hl7Syntax.Fields row, String value) {
        endsInWave = false;
        Hl7Attributes.Attribute attribute = Hl7Attributes.Attribute.of(row.term(3));
        if (attribute == null) {
            return;
        }
        if (waves.isEmpty()) {
            shared.set(attribute, value, row.term(6));
            return;
        }
        String subId = row.get(4);
        Hl7Wave owner = subId.isEmpty() ? waves.get(waves.size() - 1) : bySubId.get(subId);
        while (owner == null && !subId.isEmpty()) {
            subId = subId.substring(0, Math.max(0, subId.lastIndexOf('.')));
            owner = bySubId.get(subId);
        }
        if (owner != null) {
            owner.attributes().set(attribute, value, row.term(6));
        }
    }

    void deliver(Waves.Subject subject, ZoneId zone, FeedSettings settings, Waves sink) {
        Map<String, Integer> copies = new HashMap<>();
        for (Hl7Wave wave : waves) {
            try {
                wave.attributes().inherit(shared);
                Chunk chunk = wave.chunk(start, end, zone, settings);
                int copy = copies.merge(
                        chunk.channel().name() + "\0" + wave.subId() + "\0" + chunk.startMicros(), 1, Integer::sum);
                sink.add(subject, wave.subId() + "\0" + copy, chunk);
            } catch (IllegalArgumentException e) {
                sink.fault(Decoded.Cause.MALFORMED, wave.description() + ": " + e.getMessage());
            }
        }
    }
}
