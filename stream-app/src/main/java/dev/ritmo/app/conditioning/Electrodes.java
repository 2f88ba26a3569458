package dev.ritmo.app.conditioning;

import dev.ritmo.app.state.StagesState;
import dev.ritmo.signal.hum.HumHistory;

/**
 * Tells when an electrode has come loose, on a channel that has no complexes to go by: large hum appears, and the
 * signal under it is not of the size that it used to be.
 */
final class Electrodes {

    static final StagesState.Electrode NEW = new StagesState.Electrode(0, HumHistory.NONE, 0);

    /** A channel's first blocks have nothing to be compared with, so they show what is usual. */
    private static final int TRUSTED_BLOCKS = 3;

    /** A signal within this factor of its usual swing is familiar. */
    private static final double FACTOR = 2;

    private static final double LEARNING_RATE = 0.1;

    private Electrodes() {}

    /** Returns what is known after a block with so much hum, under which the signal had that swing. */
    static StagesState.Electrode after(StagesState.Electrode before, double hum, double swing, double seconds) {
        if (!(swing > 0)) {
            return before;
        }
        if (before.blocks() < TRUSTED_BLOCKS) {
            return new StagesState.Electrode(swing, new HumHistory(hum, 0), before.blocks() + 1);
        }
        double usual = before.swing();
        HumHistory history = before.hum();
        if (hum > usual && history.isNew(hum, usual)) {
            boolean familiar = swing < FACTOR * usual && swing > usual / FACTOR;
            return new StagesState.Electrode(
                    usual, familiar ? history.seenUnder(hum, seconds) : history.loose(), TRUSTED_BLOCKS);
        }
        return new StagesState.Electrode(
                usual + LEARNING_RATE * (Math.min(swing, FACTOR * usual) - usual),
                history.following(hum, seconds),
                TRUSTED_BLOCKS);
    }
}
