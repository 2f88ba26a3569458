package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.LeadSteps.A_SECOND;

/**
 * Finds the steps in which a lead does not show the heart, by holding them against what its complexes were like. The
 * heart is not sought there, so no pause can grow.
 */
final class LeadContact {

    /** Waves under this share of the remembered size may not be complexes. */
    static final double SMALL = 0.3;

    /** A lead that swings by this share of what its complexes did is not at rest. */
    static final double ACTIVE = 0.22;

    /** A living patient's lead is never exactly constant for 2.3 s, which holds this many whole steps. */
    private static final int LONGEST_CONSTANT = 2 * A_SECOND;

    /** A few steps of a converter, as a share of a complex. */
    private static final double FLICKER = 0.025;

    private static final double FURTHEST_SWINGS = 4;

    /** No heart leaves a lead so still, as a share of its swing. An amplifier at its limit does. */
    private static final double STILL = 0.01;

    private final LeadSteps steps;
    private final Lead.Memory memory;
    private final boolean[] hidden;
    private final boolean flickering;
    private int lastAtRail = -A_SECOND;

    /** With {@code newHum}, a lead that has no complexes is taken to have come off, however it rests. */
    LeadContact(LeadSteps steps, Lead.Memory memory, boolean newHum) {
        this.steps = steps;
        this.memory = memory;
        this.hidden = new boolean[steps.count()];
        this.flickering = findFlicker();
        if (!flickering) {
            findConstant();
        }
        for (int k = 0; k < hidden.length; k++) {
            if (!(steps.tops()[k] >= SMALL * memory.size()) && lacksComplexesAround(k)) {
                hidden[k] |= isDetached(k) || newHum;
            }
        }
    }

    boolean isHidden(int step) {
        return hidden[step];
    }

    /** Says whether the lead now rests far from where its complexes stood. */
    boolean isAtRail() {
        return lastAtRail >= steps.last(1);
    }

    /**
     * Says whether the lead ends constant but for a step of the converter now and then. Its noise is then too faint to
     * show, as it can be in asystole. A lead that has been switched off does not flicker.
     */
    boolean isFlickering() {
        return flickering;
    }

    private boolean findFlicker() {
        double[] swings = steps.swings();
        boolean moved = false;
        for (int k = swings.length - 1; k >= 0 && !(swings[k] > FLICKER * memory.swing()); k--) {
            if (moved && swings[k] == 0) {
                return true;
            }
            moved |= swings[k] > 0;
        }
        return false;
    }

    private void findConstant() {
        int start = 0;
        for (int k = 0; k <= hidden.length; k++) {
            if (k == hidden.length || steps.swings()[k] > 0) {
                hideIfConstant(start, k);
                start = k + 1;
            }
        }
    }

    /** Steps that were lost neither break a constant stretch nor lengthen it. */
    private void hideIfConstant(int from, int to) {
        int constant = 0;
        for (int k = from; k < to; k++) {
            constant += steps.swings()[k] == 0 ? 1 : 0;
        }
        for (int k = from; k < to && constant >= LONGEST_CONSTANT; k++) {
            hidden[k] = true;
        }
    }

    private boolean lacksComplexesAround(int step) {
        return Present.greatest(steps.tops(), step - A_SECOND, step + A_SECOND + 1) < SMALL * memory.size();
    }

    /** It has come off, or is drowned, if it swings as widely as its complexes did or rests far from them. */
    private boolean isDetached(int step) {
        double swing = Present.quantile(steps.swings(), step - A_SECOND, step + A_SECOND + 1, 0.7) / memory.swing();
        double offset = Math.abs(steps.levels()[step] - memory.centre()) / memory.swing();
        if (offset > (swing < STILL ? 0.5 : FURTHEST_SWINGS)) {
            lastAtRail = step;
            return true;
        }
        // Beside a gap, what is left may be all P and T waves.
        return swing > ACTIVE && Present.missing(steps.swings(), step - A_SECOND, step + A_SECOND + 1) < 2;
    }
}
