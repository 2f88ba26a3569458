package dev.ritmo.app.conditioning;

import dev.ritmo.signal.hum.HumHistory;
import dev.ritmo.app.state.StagesState;

/**
 * Tells when an electrode has come loose, on a channel that has no complexes to go by: large hum appears, and the
 * signal under it is not of the size that it used to be.
 */
final class Electrodes {

    static final StagesState.Electrode NEW = new StagesState.Electrode(0, HumHistory.NONE, 0, 0);

    /** A channel's first blocks have nothing to be compared with, so they show what is usual. */
    private static final int TRUSTED_BLOCKS = 3;

    /** A signal within this factor of its usual swing is familiar, and hum must be as many times larger to matter. */
    private static final double FACTOR = 2;

    /** A loose electrode's drift passes through the familiar size now and then. */
    private static final int LOOSE_BLOCKS = 3;

    private static final double LEARNING_RATE = 0.1;

    private Electrodes() {}

    /** Returns what is known after a block with so much hum, under which the signal had that swing. */
    static StagesState.Electrode after(StagesState.Electrode before, double hum, double swing, double seconds) {
        if (!(swing > 0)) {
            return new StagesState.Electrode(before.swing(), before.hum(), before.blocks(), 0);
        }
        if (before.blocks() < TRUSTED_BLOCKS) {
            return new StagesState.Electrode(swing, new HumHistory(hum), before.blocks() + 1, 0);
        }
        double usual = before.swing();
        boolean familiar = swing < FACTOR * usual && swing > usual / FACTOR;
        if (hum > FACTOR * usual && before.hum().isNew(hum, usual) && (!familiar || before.looseBlocks() > 1)) {
            return new StagesState.Electrode(
                    usual, before.hum().after(0, seconds), TRUSTED_BLOCKS, familiar ? before.looseBlocks() - 1 : LOOSE_BLOCKS);
        }
        return new StagesState.Electrode(
                usual + LEARNING_RATE * (Math.min(swing, FACTOR * usual) - usual),
                before.hum().after(hum, seconds),
                TRUSTED_BLOCKS,
                0);
    }
}
