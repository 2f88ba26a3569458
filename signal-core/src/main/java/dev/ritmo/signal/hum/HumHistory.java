package dev.ritmo.signal.hum;

/**
 * How much hum a channel is known to carry while it shows the patient. An electrode that comes loose picks up far more,
 * so new hum that comes with an unfamiliar signal means a loose electrode. The same hum over a familiar signal soon
 * becomes usual, and then excuses nothing: a heart that stops under it is seen to stop.
 *
 * @param usual the hum from peak to peak, in the channel's unit
 */
public record HumHistory(double usual) {

    /** That of a new channel. */
    public static final HumHistory NONE = new HumHistory(0);

    /** Hum may wander by this factor. */
    private static final double WANDER = 2.5;

    /** Hum under this share of the signal's own swing says nothing of the electrode. */
    private static final double NEGLIGIBLE = 0.2;

    /** With this rate, hum of any size is usual after ten seconds. */
    private static final double LEARNING_RATE = 0.05;

    /** Says whether so much hum is new to a channel whose signal usually swings by that much. */
    public boolean isNew(double peakToPeak, double swing) {
        return peakToPeak > WANDER * usual + NEGLIGIBLE * swing;
    }

    /** Returns the history after so many seconds in which the patient's signal was seen under that hum. */
    public HumHistory after(double peakToPeak, double seconds) {
        return new HumHistory(usual + Math.min(1, LEARNING_RATE * seconds) * (peakToPeak - usual));
    }
}
