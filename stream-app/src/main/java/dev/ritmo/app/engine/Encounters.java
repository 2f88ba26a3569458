package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Frame;

/** Knows when a bed's patient changes. It keeps only hashes, as an encounter may be a record number. */
final class Encounters {

    enum Verdict {
        SAME,
        NEW,
        /** The frame is the previous patient's, and was overtaken by the present one's. */
        PREVIOUS
    }

    record Saved(String current, String previous, long sinceMicros) {}

    private Saved state = new Saved("", "", 0);

    /** A frame that names no encounter belongs to the present one. */
    Verdict classify(Frame frame) {
        String hash =
                frame.encounter().isEmpty() ? state.current() : Event.idOf("encounter", frame.bed(), frame.encounter());
        long startMicros = frame.chunks().get(0).startMicros();
        if (hash.equals(state.current())) {
            return Verdict.SAME;
        }
        if (hash.equals(state.previous()) && startMicros < state.sinceMicros()) {
            return Verdict.PREVIOUS;
        }
        state = new Saved(hash, state.current(), startMicros);
        return Verdict.NEW;
    }

    long sinceMicros() {
        return state.sinceMicros();
    }

    Saved save() {
        return state;
    }

    void restore(Saved saved) {
        state = saved;
    }
}
