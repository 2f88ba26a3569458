package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.LeadContact.ACTIVE;
import static dev.ritmo.signal.beats.LeadContact.SMALL;

import java.util.Arrays;

/**
 * The size of a lead's usual complex, and what is remembered of it afterwards.
 *
 * <p>Seconds with clear complexes set their own scale, so the lead recovers at once from noise or a change of gain. Any
 * others are held against what is remembered. Only so can a heart that has stopped be told from a small one.
 */
record LeadScale(double size, Lead.Memory memory) {

    /** Complexes that have shrunk must set the scale before their absence would be a pause of four seconds. */
    static final int RECENT_SECONDS = 3;

    /** The mean frequency that parts narrow complexes from P and T waves. */
    private static final double SHARP_HZ = 10.5;

    private static final double LEARNING_RATE_A_SECOND = 0.05;

    /** Waves that are not clear complexes teach this many times more slowly. */
    private static final int DOUBT = 5;

    /** Under this share of the remembered size, waves between constant stretches are the converter's flicker. */
    private static final double FLICKER = 0.05;

    /** Returns the scale of a lead's last steps, of which so many seconds are new. */
    static LeadScale of(LeadSteps steps, Lead.Memory memory, double seconds) {
        double known = memory.size();
        double own = steps.top(0);
        int recent = steps.last(RECENT_SECONDS);
        double latest = steps.top(recent);
        // A lead that has just fallen silent, or gone to its rail, must not teach that as its usual level.
        boolean teaches = latest >= SMALL * own;
        double rate = LEARNING_RATE_A_SECOND * seconds;
        if (latest < SMALL * own && steps.isClear(recent) && areComplexes(steps, recent, memory)) {
            return new LeadScale(latest, memory);
        }
        if (steps.isClear(0) && (own >= SMALL * known || areComplexes(steps, 0, memory))) {
            return new LeadScale(own, teaches ? learnt(steps, memory, own, known == 0 ? 1 : rate) : memory);
        }
        if (known == 0) {
            return new LeadScale(own, memory);
        }
        return new LeadScale(
                Double.isNaN(own) ? known : Math.max(known / 2, Math.min(own, 2 * known)),
                teaches && own >= SMALL * known ? learnt(steps, memory, own, rate / DOUBT) : memory);
    }

    /**
     * Small waves are complexes if they are sharp, or if they are only wide and still swing far between rests. P waves
     * do neither.
     */
    private static boolean areComplexes(LeadSteps steps, int from, Lead.Memory memory) {
        if (steps.top(from) < FLICKER * memory.size()
                && Arrays.stream(steps.swings(), from, steps.count()).anyMatch(swing -> swing == 0)) {
            return false;
        }
        double usual = Present.quantile(steps.swings(), from, steps.count(), 0.25);
        return steps.isFasterThan(SHARP_HZ, from) || steps.swing(from) > Math.max(ACTIVE * memory.swing(), 2 * usual);
    }

    private static Lead.Memory learnt(LeadSteps steps, Lead.Memory memory, double own, double rate) {
        double known = memory.size();
        double swing = steps.swing(0);
        double centre = steps.centre();
        return new Lead.Memory(
                known + rate * ((known == 0 ? own : Math.min(own, 2 * known)) - known),
                memory.swing() + rate * ((known == 0 ? swing : Math.min(swing, 2 * memory.swing())) - memory.swing()),
                Double.isNaN(centre) ? memory.centre() : centre);
    }
}
