package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.RATE_HZ;

import dev.ritmo.signal.series.Quantiles;
import java.util.Arrays;
import java.util.List;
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

    private final double[] height;
    private final double[] floor;
    private final int[] series;
    private final double readableFloor;

    /** A lead, and which of its instants is the stretch's first. */
    public record Part(Envelope envelope, int first) {}

    /** Searches the leads over so many instants, which each of them must have. */
    public BeatSearch(List<Part> leads, int length) {
        height = new double[length];
        floor = new double[length];
        for (int i = 0; i < length; i++) {
            double weights = 0;
            for (Part lead : leads) {
                double own = lead.envelope().height()[lead.first() + i];
                double noise = lead.envelope().floorAt(lead.first() + i);
                if (!Double.isNaN(own + noise)) {
                    double weight = 1 / (noise * noise + LEAST_NOISE * LEAST_NOISE);
                    // However large an artefact is, it counts for less than two complexes.
                    height[i] += weight * (own > 1 ? 2 - 1 / own : own);
                    floor[i] += weight * noise;
                    weights += weight;
                }
            }
            height[i] /= weights;
            floor[i] /= weights;
        }
        series = search();
        readableFloor = isSteady(series) ? STEADY_READABLE_FLOOR : READABLE_FLOOR;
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
        int[] peaks = IntStream.range(1, height.length - 1)
                .filter(i -> height[i] > height[i - 1]
                        && height[i] >= height[i + 1]
                        && height[i] > Math.max(LOWEST_PEAK, 2 * floor[i])
                        && floor[i] < HIGHEST_FLOOR)
                .toArray();
        int[] first = bestSeries(peaks, 0);
        return first.length < FEWEST_FOR_RHYTHM ? first : bestSeries(peaks, Quantiles.median(intervalsOf(first)));
    }

    /** Four intervals in five are within an eighth of the median. */
    private static boolean isSteady(int[] beats) {
        if (beats.length < FEWEST_FOR_RHYTHM) {
            return false;
        }
        double[] intervals = intervalsOf(beats);
        double usual = Quantiles.median(intervals);
        return 5
                        * Arrays.stream(intervals)
                                .filter(interval -> Math.abs(interval - usual) <= usual / 8)
                                .count()
                >= 4L * intervals.length;
    }

    private static double[] intervalsOf(int[] beats) {
        return IntStream.range(1, beats.length)
                .mapToDouble(i -> beats[i] - beats[i - 1])
                .toArray();
    }

    /** The usual interval is 0 if it is not known. */
    private int[] bestSeries(int[] peaks, double usual) {
        double[] scores = new double[peaks.length];
        int[] previous = new int[peaks.length];
        int last = -1;
        double best = -costOfEdge(height.length, usual);
        for (int j = 0; j < peaks.length; j++) {
            scores[j] = -costOfEdge(peaks[j], usual);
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
