package dev.ritmo.signal.hum;

/**
 * How much hum a channel is known to carry while it shows the patient. An electrode that comes loose picks up far more,
 * so new hum that comes with an unfamiliar signal means a loose electrode. The same hum over a familiar signal soon
 * becomes usual, and then excuses nothing: a heart that stops under it is seen to stop.
 *
 * @param usual the hum from peak to peak, in the channel's unit
 * @param trialSeconds for how long without a break the patient has been seen under new hum. It is negative while the
 *     electrode is in doubt, after a time in which the patient was not
 */
public record HumHistory(double usual, double trialSeconds) {

    /** That of a new channel. */
    public static final HumHistory NONE = new HumHistory(0, 0);

    /** Hum may wander by this factor. */
    private static final double WANDER = 2.5;

    /** Hum under this share of the signal's own swing says nothing of the electrode. */
    private static final double NEGLIGIBLE = 0.2;

    /** Usual hum follows a slow change with this time constant. */
    private static final double FOLLOWING_SECONDS = 20;

    /** New hum is usual once the patient has been seen under it for this long. Knocks on a cable do not last so long. */
    private static final double TRIAL_SECONDS = 10;

    /** A loose electrode's drift and knocks pass for the patient now and then, but seldom for this long. */
    private static final double DOUBT_SECONDS = 6;

    /** Says whether so much hum is new to a channel whose signal usually swings by that much. */
    public boolean isNew(double peakToPeak, double swing) {
        return peakToPeak > WANDER * usual + NEGLIGIBLE * swing;
    }

    /** Says whether the electrode has lately been loose, and has not yet shown the patient again for long enough. */
    public boolean isInDoubt() {
        return trialSeconds < 0;
    }

    /** Returns the history after so many seconds of hum that is not new. */
    public HumHistory following(double peakToPeak, double seconds) {
        return new HumHistory(usual + Math.min(1, seconds / FOLLOWING_SECONDS) * (peakToPeak - usual), 0);
    }

    /** Returns the history after so many seconds in which the patient was seen under new hum. */
    public HumHistory seenUnder(double peakToPeak, double seconds) {
        return trialSeconds + seconds >= TRIAL_SECONDS
                ? new HumHistory(peakToPeak, 0)
                : new HumHistory(usual, trialSeconds + seconds);
    }

    /** Returns the history after a time in which new hum had replaced the patient's signal. */
    public HumHistory loose() {
        return new HumHistory(usual, -DOUBT_SECONDS);
    }
}
