package dev.ritmo.app.engine;

import dev.ritmo.app.state.BedState;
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

    private BedState.Encounter state = new BedState.Encounter("", "", 0);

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
        state = new BedState.Encounter(hash, state.current(), startMicros);
        return Verdict.NEW;
    }

    long sinceMicros() {
        return state.sinceMicros();
    }

    BedState.Encounter save() {
        return state;
    }

    void restore(BedState.Encounter saved) {
        state = saved;
    }
}
