package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.RATE_HZ;

import dev.ritmo.signal.series.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds the beats in a stretch of one or more leads.
 *
 * <p>The leads' envelopes are averaged, each weighted at every instant by how little noise it has there. Of the peaks
 * of that, dynamic programming picks the series with the best score. A peak gains by standing above a threshold that
 * rises with the noise, and an interval costs by straying from the usual one. That cost is capped, so rhythm settles
 * doubtful peaks, but can neither hide a plain beat nor invent one in a pause.
 */
public final class BeatSearch {

    /** No two beats are closer, in seconds. */
    public static final double REFRACTORY_SECONDS = 0.2;

    private static final int REFRACTORY = (int) (REFRACTORY_SECONDS * RATE_HZ);

    /** So near a beat, a smaller peak is likely its P or T wave, or a pacemaker's pulse. */
    private static final int COMPANION_REACH = 36 * RATE_HZ / 100;

    /** Even the cleanest lead counts as having this much noise, so that it does not silence the others. */
    private static final double LEAST_NOISE = 0.1;

    private static final double LOWEST_PEAK = 0.1;
    private static final double THRESHOLD = 0.18;
    private static final double THRESHOLD_PER_NOISE = 1;
    private static final double HIGHEST_COST = 0.5;

    /**
     * Above this floor an interval is not to be trusted, as noise that passes for beats would also pass for
     * fibrillation.
     */
    private static final double READABLE_FLOOR = 0.16;

    /**
     * Noise is not steady, and a very fast heart raises the floor by itself, so a steady rhythm is trusted up to this.
     */
    private static final double STEADY_READABLE_FLOOR = 0.28;

    /** Above this there is no telling a beat at all. */
    private static final double HIGHEST_FLOOR = 0.45;

    private static final int FEWEST_FOR_RHYTHM = 4;
    private static final int HALF_WIDTH = 8 * RATE_HZ / 100;

    private final List<Part> leads;
    private final int[] earlier;
    private final double[] height;
    private final double[] floor;
    private final int[] series;
    private final double readableFloor;

    /** A lead, and which of its instants is the stretch's first. */
    public record Part(Envelope envelope, int first) {

        /** A lead with no peak of this height has no complex to be timed by. */
        private static final double PLAIN = 0.5;

        /** Returns the floor at an instant of the stretch, or NaN if the lead shows nothing there. */
        public double noiseAt(int instant) {
            int own = Math.max(0, Math.min(envelope.height().length - 1, first + instant));
            return Float.isNaN(envelope.height()[own]) ? Double.NaN : envelope.floorAt(own);
        }

        /** Returns the mean floor over so many instants, in which a step that shows nothing counts as a complex. */
        public double noise(int length) {
            int from = first / Envelope.STEP;
            int to = (first + length + Envelope.STEP - 1) / Envelope.STEP;
            double sum = 0;
            for (int step = from; step < to; step++) {
                boolean shown = !Float.isNaN(envelope.height()[step * Envelope.STEP]) && envelope.floor()[step] < 1;
                sum += shown ? envelope.floor()[step] : 1;
            }
            return sum / Math.max(1, to - from);
        }

        /** Returns the correlation with another lead over so many instants, if both are whole and have a complex. */
        public OptionalDouble correlation(Part other, int length) {
            double sum = 0;
            double otherSum = 0;
            double squares = 0;
            double otherSquares = 0;
            double products = 0;
            boolean plain = false;
            boolean otherPlain = false;
            for (int i = 0; i < length; i++) {
                double own = envelope.height()[first + i];
                double theirs = other.envelope.height()[other.first + i];
                sum += own;
                otherSum += theirs;
                squares += own * own;
                otherSquares += theirs * theirs;
                products += own * theirs;
                plain |= own > PLAIN;
                otherPlain |= theirs > PLAIN;
            }
            double correlation = (length * products - sum * otherSum)
                    / Math.sqrt((length * squares - sum * sum) * (length * otherSquares - otherSum * otherSum));
            return plain && otherPlain && Double.isFinite(correlation)
                    ? OptionalDouble.of(correlation)
                    : OptionalDouble.empty();
        }
    }

    /** Searches the leads over so many instants, which each of them must have. */
    public BeatSearch(List<Part> leads, int length) {
        this(leads, length, new int[0]);
    }

    /**
     * Carries on a search. The rhythm of the beats that it has found so far counts as the stretch's own.
     *
     * @param earlier the last seconds' beats before the stretch, in order, as negative instants
     */
    public BeatSearch(List<Part> leads, int length, int[] earlier) {
        this.leads = leads;
        this.earlier = earlier;
        height = new double[length];
        floor = new double[length];
        double[] weights = new double[length];
        leads.forEach(lead -> add(lead, weights));
        for (int i = 0; i < length; i++) {
            height[i] /= weights[i];
            floor[i] /= weights[i];
        }
        series = search();
        readableFloor = isSteady(afterEarlier(series), length) ? STEADY_READABLE_FLOOR : READABLE_FLOOR;
    }

    private void add(Part lead, double[] weights) {
        for (int i = 0; i < weights.length; i++) {
            double own = lead.envelope().height()[lead.first() + i];
            double noise = lead.envelope().floorAt(lead.first() + i);
            if (!Double.isNaN(own + noise)) {
                double weight = 1 / (noise * noise + LEAST_NOISE * LEAST_NOISE);
                // However large an artefact is, it counts for less than two complexes.
                height[i] += weight * (own > 1 ? 2 - 1 / own : own);
                floor[i] += weight * noise;
                weights[i] += weight;
            }
        }
    }

    /** Says whether at that instant a beat could be told at all, which is enough while the beats are known to be alike. */
    public boolean isDiscernible(int instant) {
        return instant >= 0 && instant < floor.length && floor[instant] < HIGHEST_FLOOR;
    }

    /** Says whether that instant is unreadable only because its samples never came. */
    public boolean isLost(int instant) {
        return instant >= 0
                && instant < floor.length
                && Double.isNaN(floor[instant])
                && leads.stream().anyMatch(lead -> lead.envelope().isLost(lead.first() + instant));
    }

    /** Says whether at that instant some lead would show a beat, and show it plainly. */
    public boolean isReadable(int instant) {
        return instant >= 0 && instant < floor.length && floor[instant] < readableFloor;
    }

    /** Returns the beats in order, as fractional instants. */
    public double[] beats() {
        return Arrays.stream(series).mapToDouble(this::middle).toArray();
    }

    /** A first pass, by the peaks alone, shows the usual interval. */
    private int[] search() {
        int[] peaks = new int[height.length / 2 + 1];
        int count = 0;
        for (int i = 1; i < height.length - 1; i++) {
            // A complex that a gap has cut has its peak at the gap's edge.
            if (height[i] > LOWEST_PEAK
                    && !(height[i] <= height[i - 1] || height[i] < height[i + 1])
                    && height[i] > 2 * floor[i]
                    && floor[i] < HIGHEST_FLOOR) {
                peaks[count++] = i;
            }
        }
        peaks = Arrays.copyOf(peaks, count);
        int[] first = bestSeries(peaks, 0);
        // A fast and steady rhythm shows itself within the stretch, and must not be held to the slower one before it.
        int[] all = first.length > FEWEST_FOR_RHYTHM && isSteady(first, height.length) ? first : afterEarlier(first);
        return all.length < FEWEST_FOR_RHYTHM ? first : bestSeries(peaks, Quantiles.median(intervalsOf(all)));
    }

    private int[] afterEarlier(int[] beats) {
        int[] all = Arrays.copyOf(earlier, earlier.length + beats.length);
        System.arraycopy(beats, 0, all, earlier.length, beats.length);
        return all;
    }

    /** Four intervals in five are within an eighth of the median, and the beats go on to the end. */
    private static boolean isSteady(int[] beats, int end) {
        if (beats.length < FEWEST_FOR_RHYTHM) {
            return false;
        }
        double[] intervals = intervalsOf(beats);
        double usual = Quantiles.median(intervals);
        return end - beats[beats.length - 1] < 3 * usual
                && 5
                                * Arrays.stream(intervals)
                                        .filter(interval -> Math.abs(interval - usual) <= usual / 8)
                                        .count()
                        >= 4L * intervals.length;
    }

    private static double[] intervalsOf(int[] beats) {
        double[] intervals = new double[beats.length - 1];
        Arrays.setAll(intervals, i -> beats[i + 1] - beats[i]);
        return intervals;
    }

    /** The usual interval is 0 if it is not known. */
    private int[] bestSeries(int[] peaks, double usual) {
        double[] scores = new double[peaks.length];
        int[] previous = new int[peaks.length];
        int last = -1;
        int before = earlier.length == 0 ? 0 : earlier[earlier.length - 1];
        double best = -costOfEdge(height.length - before, usual);
        for (int j = 0; j < peaks.length; j++) {
            scores[j] = before < 0 ? -costOfInterval(peaks[j] - before, usual) : -costOfEdge(peaks[j], usual);
            previous[j] = -1;
            for (int i = 0; i < j && peaks[j] - peaks[i] >= REFRACTORY; i++) {
                double score = scores[i] > scores[j] ? scores[i] - cost(peaks[i], peaks[j], usual) : scores[i];
                if (score > scores[j]) {
                    scores[j] = score;
                    previous[j] = i;
                }
            }
            scores[j] += StrictMath.log(height[peaks[j]] / (THRESHOLD + THRESHOLD_PER_NOISE * floor[peaks[j]]));
            double total = scores[j] - costOfEdge(height.length - peaks[j], usual);
            if (total > best) {
                best = total;
                last = j;
            }
        }
        return IntStream.iterate(last, j -> j >= 0, j -> previous[j])
                .map(j -> peaks[j])
                .sorted()
                .toArray();
    }

    private double cost(int from, int to, double usual) {
        int interval = to - from;
        double cost = costOfInterval(interval, usual);
        if (interval < COMPANION_REACH) {
            cost += 0.7 * Math.abs(StrictMath.log(height[to] / height[from]));
            cost += usual > 0 && usual <= COMPANION_REACH
                    ? 0
                    : 0.3 * (COMPANION_REACH - interval) / (COMPANION_REACH - REFRACTORY);
        }
        return cost;
    }

    /** Early beats are common, so they cost half as much as late ones. */
    private static double costOfInterval(int interval, double usual) {
        double stray = usual == 0 ? 0 : StrictMath.log(interval / usual);
        return Math.min(HIGHEST_COST, stray * stray * (stray < 0 ? 0.5 : 1));
    }

    /** The time to an end of the stretch is only part of an interval, so it cannot be too short. */
    private static double costOfEdge(int time, double usual) {
        return time > usual ? costOfInterval(time, usual) : 0;
    }

    /** The centre of the peak's upper half, which is steadier than its top. */
    private double middle(int peak) {
        double moment = 0;
        double mass = 0;
        for (int i = Math.max(0, peak - HALF_WIDTH); i <= Math.min(height.length - 1, peak + HALF_WIDTH); i++) {
            double above = height[i] - height[peak] / 2;
            if (above > 0) {
                moment += above * i;
                mass += above;
            }
        }
        return moment / mass;
    }
}
