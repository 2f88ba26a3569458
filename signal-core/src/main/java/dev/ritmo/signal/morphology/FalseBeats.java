package dev.ritmo.signal.morphology;

import java.util.List;
import java.util.function.Predicate;

/** Knows the peaks that pass for beats and are not. Each test must hold in every lead that it is given. */
final class FalseBeats {

    /** A T wave peaks no later than this after its complex. */
    private static final double LATEST_T_SECONDS = 0.36;

    /** Pan and Tompkins (1985) take a wave of under half the slope of the complex before it for its T wave. */
    private static final double T_SLOPE = 0.55;

    /** Few ectopic beats come sooner than this after a normal one. */
    private static final double SOONEST_BEAT_SECONDS = 0.3;

    private static final double T_WIDTH = 1.7;

    /** P waves and faint noise are under this share of the usual complex. */
    private static final double FAINT = 0.16;

    /** So like the usual complex, a faint wave is that complex after a change of gain. */
    private static final double ALIKE = 0.85;

    /** A pulse that captures nothing has slow waves of under this share of those of the usual beat. */
    private static final double NO_RESPONSE = 0.3;

    private FalseBeats() {}

    static boolean isTWave(List<LeadBeat> leads, double intervalSeconds) {
        return intervalSeconds < LATEST_T_SECONDS
                && all(leads, lead -> lead.slopeRatio() < T_SLOPE && lead.likeness() < 0.97 && lead.followsUsualTail());
    }

    /** A wide wave this soon after a narrow one is its T wave, however tall, even before the usual beat is known. */
    static boolean isTallTWave(List<LeadBeat> leads, double intervalSeconds) {
        return intervalSeconds < SOONEST_BEAT_SECONDS
                && all(leads, lead -> lead.widening() > T_WIDTH && (!lead.knowsUsual() || lead.followsUsualTail()));
    }

    /** A faint wave that is as sharp as the usual complex, for its size, may be a complex of another kind. */
    static boolean isFaint(List<LeadBeat> leads) {
        return all(
                leads,
                lead -> lead.sizeRatio() < FAINT
                        && !(lead.slopeRatio() > 0.8 * lead.sizeRatio()
                                && (lead.likeness() > ALIKE || lead.isSharpAndClean())));
    }

    /** For a peak at a pacemaker's pulse. */
    static boolean capturesNothing(List<LeadBeat> leads) {
        return all(leads, lead -> lead.response() < NO_RESPONSE);
    }

    private static boolean all(List<LeadBeat> leads, Predicate<LeadBeat> test) {
        return !leads.isEmpty() && leads.stream().allMatch(test);
    }
}
