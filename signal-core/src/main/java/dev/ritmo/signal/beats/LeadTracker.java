package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.RATE_HZ;
import static dev.ritmo.signal.beats.Envelope.STEP;
import static dev.ritmo.signal.beats.LeadContact.SMALL;

import dev.ritmo.signal.hum.HumHistory;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Follows one ECG lead second by second: it says what the lead shows, and makes the {@link Envelope} in which beats are
 * sought. That is the root mean square of the lead's band from about 6 to 22 Hz. It is the same for an inverted lead,
 * and as it is relative to the lead's own complexes, no unit matters.
 *
 * <p>All but the {@link Lead.Memory} and the {@link HumHistory} is a cache, which a new tracker rebuilds from the last
 * {@link #SECONDS_NEEDED} seconds.
 */
@API(status = API.Status.INTERNAL)
public final class LeadTracker {

    /** What a lead shows in its last seconds. */
    public enum Finding {
        /** Complexes that are clear, or of its usual size. */
        BEATS,
        /** Waves that are not clear complexes, such as fibrillation or movement. */
        WAVES,
        /** Nothing like its complexes. Either the heart has stopped or the electrode is off. */
        NOTHING,
        /** Fast noise, as large as its complexes. */
        NOISE,
        /** New mains hum in place of the heart, as from a loose electrode. */
        HUM,
        /** New mains hum over waves that are too small for its complexes. They may be fibrillation. */
        HUM_OVER_WAVES,
        /** A level far from where its complexes stood, as from an amplifier at its limit. */
        RAIL
    }

    /**
     * The outcome of one second.
     *
     * @param envelope that of the last {@link #ENVELOPE_SECONDS} seconds
     * @param flickering whether the lead is constant but for its converter's flicker, which shows that it is live
     */
    public record Reading(Envelope envelope, Finding finding, boolean flickering) {}

    /** How much signal a new tracker reads. */
    public static final int SECONDS_NEEDED = 11;

    /** How long an envelope is. */
    public static final int ENVELOPE_SECONDS = 4;

    /** Enough to show a lead's usual complex and rhythm. */
    private static final int VIEW = 10 * RATE_HZ;

    /** No peak under this share of the usual complex is taken for a beat. */
    private static final double NO_BEAT = 0.25;

    private static final int QUIET_SECONDS = 2;

    /** No rhythm can be read above this floor. */
    private static final double NOISY_FLOOR = 0.28;

    /** Wide complexes leave little rest between them, and raise the floor to this share of their height. */
    private static final double WIDE_FLOOR = 0.25;

    /** White noise has a mean frequency of 15 Hz in the band, and fibrillation one under 10. */
    private static final double NOISE_HZ = 13;

    /** Hum this many times the waves beneath it makes them the electrode's and not the heart's. */
    private static final double DROWNED = 2.5;

    private final LeadFeatures features = new LeadFeatures(SECONDS_NEEDED * RATE_HZ + RATE_HZ);
    private Lead.Memory memory;
    private HumHistory hum;

    /** The features before this instant are final. */
    private long settled;

    /** The instant of the first feature, or -1 before there is one. */
    private long origin = -1;

    /** Creates a tracker that remembers that. */
    public LeadTracker(Lead.Memory memory, HumHistory hum) {
        this.memory = memory;
        this.hum = hum;
    }

    /** Returns what it remembers of the lead's complexes. */
    public Lead.Memory memory() {
        return memory;
    }

    /** Returns what it remembers of the lead's hum. */
    public HumHistory hum() {
        return hum;
    }

    /** Returns the first instant that {@link #next} needs, if its samples end at {@code end}. */
    public long firstNeeded(long end) {
        return Math.max(0, firstRenewed(end) - LeadFeatures.FILTER_REACH);
    }

    /**
     * Takes the lead's newest samples at {@link Envelope#RATE_HZ}, with NaN for those that are missing.
     *
     * @param first the instant of the first; that of {@link #firstNeeded}, unless the lead has none so old
     * @param unsettled the first instant whose sample may yet change
     * @param humPeakToPeak the mains hum that was taken out of them
     * @param usable false if the caller knows that the last seconds do not show the heart, and nothing is to be learnt
     */
    public Reading next(double[] samples, long first, long unsettled, double humPeakToPeak, boolean usable) {
        long end = first + samples.length;
        long from = Math.max(firstRenewed(end), (first + STEP - 1) / STEP * STEP);
        features.update(samples, first, from);
        origin = origin < 0 ? from : origin;
        settled = Math.max(from, (unsettled - LeadFeatures.FILTER_REACH) / STEP * STEP);
        long shown = Math.max(origin, end - ENVELOPE_SECONDS * RATE_HZ) / STEP;
        if (!usable) {
            int length = (int) (end - shown * STEP);
            Envelope any = new Envelope(new float[length], new float[(length + STEP - 1) / STEP]);
            return new Reading(any.hidden(), Finding.WAVES, false);
        }
        return read(features, Math.max(origin, end - VIEW) / STEP, shown, humPeakToPeak, 1);
    }

    /** Reads the steps from {@code first} on, of which so many seconds are new, for an envelope from {@code shown} on. */
    Reading read(LeadFeatures lead, long first, long shown, double humPeakToPeak, double seconds) {
        LeadSteps steps = lead.since(first);
        boolean newHum = humPeakToPeak > 0 && hum.isNew(humPeakToPeak, memory.swing());
        boolean quiet = isUnder(steps, SMALL * memory.size());
        LeadContact contact = new LeadContact(steps, memory, newHum);
        Finding humming = newHum ? findUnderHum(steps, quiet, humPeakToPeak) : null;
        if (!newHum) {
            hum = hum.following(quiet ? hum.usual() : humPeakToPeak, seconds);
        } else if (humming != null) {
            hum = hum.loose();
        } else {
            boolean seen = steps.top(steps.last(LeadScale.RECENT_SECONDS)) >= SMALL * memory.size();
            hum = seen ? hum.seenUnder(humPeakToPeak, seconds) : hum;
            humming = hum.isInDoubt() ? Finding.HUM_OVER_WAVES : null;
        }
        boolean loose = humming != null;
        for (int k = 0; k < steps.count(); k++) {
            if (loose || contact.isHidden(k)) {
                steps.hide(k);
            }
        }
        LeadScale scale = LeadScale.of(steps, memory, seconds);
        Finding finding =
                humming != null ? humming : contact.isAtRail() ? Finding.RAIL : findIn(steps, scale.size(), quiet);
        memory = scale.memory();
        double size = loose ? 0 : scale.size();
        return new Reading(
                envelope(lead.sizesSince(shown * STEP), steps, contact, (int) (shown - first), size),
                finding,
                contact.isFlickering());
    }

    private long firstRenewed(long end) {
        return Math.max(settled, Math.max(0, end - VIEW - LeadFeatures.FLOOR_REACH) / STEP * STEP);
    }

    /** Null if the lead still shows the heart. */
    private @Nullable Finding findUnderHum(LeadSteps steps, boolean quiet, double humPeakToPeak) {
        if (showsComplexes(steps)) {
            return null;
        }
        if (quiet || isDrowned(steps, humPeakToPeak)) {
            return Finding.HUM;
        }
        return steps.top(steps.last(LeadScale.RECENT_SECONDS)) < memory.size() / 2 ? Finding.HUM_OVER_WAVES : null;
    }

    private boolean showsComplexes(LeadSteps steps) {
        int recent = steps.last(LeadScale.RECENT_SECONDS);
        double least = SMALL * memory.size();
        return (steps.isClear(recent) && steps.top(recent) >= least)
                || (steps.isClear(0) && steps.top(0) >= least && !isUnder(steps, SMALL * steps.top(0)));
    }

    private boolean isDrowned(LeadSteps steps, double humPeakToPeak) {
        double usualSwing = Present.quantile(steps.swings(), steps.last(LeadScale.RECENT_SECONDS), steps.count(), 0.5);
        return humPeakToPeak > Math.max(memory.swing(), DROWNED * usualSwing);
    }

    private static boolean isUnder(LeadSteps steps, double height) {
        return Present.greatest(steps.tops(), steps.last(QUIET_SECONDS), steps.count()) < height;
    }

    /** {@code quiet} was found before any step was hidden. */
    private Finding findIn(LeadSteps steps, double size, boolean quiet) {
        int recent = steps.last(LeadScale.RECENT_SECONDS);
        double tallest = Present.greatest(steps.tops(), steps.last(QUIET_SECONDS), steps.count());
        if (Double.isNaN(tallest) ? quiet : tallest < NO_BEAT * size) {
            return Finding.NOTHING;
        }
        double top = steps.top(recent);
        boolean familiar =
                top > memory.size() / 2 && top < 2 * memory.size() && steps.floor(recent, 0.5) < WIDE_FLOOR * top;
        if (familiar || (steps.isClear(recent) && top >= SMALL * Math.max(size, memory.size()))) {
            return Finding.BEATS;
        }
        boolean noise = steps.floor(recent, 0.5) > NOISY_FLOOR * size && steps.isFasterThan(NOISE_HZ, recent);
        return noise ? Finding.NOISE : Finding.WAVES;
    }

    private static Envelope envelope(double[] sizes, LeadSteps steps, LeadContact contact, int first, double scale) {
        float[] height = new float[sizes.length];
        float[] floor = new float[steps.count() - first];
        for (int k = 0; k < floor.length; k++) {
            double gain = scale > 0 && !contact.isHidden(first + k) ? 1 / scale : Double.NaN;
            double noise = steps.floors()[first + k];
            floor[k] = relative(Double.isNaN(noise) ? 0 : noise, gain);
            for (int i = k * STEP; i < Math.min(sizes.length, (k + 1) * STEP); i++) {
                height[i] = relative(sizes[i], gain);
            }
        }
        return new Envelope(height, floor);
    }

    private static float relative(double value, double gain) {
        double ratio = value * gain;
        return (float) (ratio > 1e6 ? 1e6 : ratio);
    }
}
