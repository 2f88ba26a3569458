package dev.ritmo.signal.morphology;

import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.models.BoostedTrees;
import dev.ritmo.signal.series.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Holds each peak that the search has found against the patient's own templates. It says whether the peak is a beat, and
 * gives what is needed to say what kind.
 *
 * <p>The templates learn from shape and timing alone, never from a verdict, so a wrong one cannot feed itself.
 */
public final class BeatClassifier {

    /**
     * One lead, at a peak.
     *
     * @param instant where the peak is in the wave
     * @param noise the lead's noise there, in units of its usual complex
     */
    public record View(String lead, LeadWave wave, double instant, double noise) {}

    /**
     * What is known of a beat.
     *
     * @param features for {@link #ventricularScore}; none if the patient's usual beat is not yet known
     * @param repeats whether it is much like the beat before it, or the usual one
     */
    public record Beat(double[] features, boolean paced, boolean early, boolean repeats) {}

    /**
     * All that is remembered.
     *
     * @param intervals the last ones, in seconds, oldest first
     * @param likeness that of the last beat to the usual one
     * @param pacedShare about the share of the last beats that followed a pacemaker's pulse
     * @param pulseSeconds the time from the last but one narrow peak to the last, and from that one to the last beat
     */
    public record Memory(
            Map<String, Templates> templates,
            List<Double> intervals,
            double likeness,
            double pacedShare,
            List<Double> pulseSeconds) {
        /** That of a new patient. */
        public static final Memory NONE = new Memory(Map.of(), List.of(), 1, 0, List.of(0.0, 0.0));
    }

    /** The names of a beat's features. Those of its shape are means over the leads, the cleanest counting most. */
    public static final List<String> FEATURES = Stream.concat(
                    LeadBeat.FEATURES.stream(),
                    Stream.of("mostLikeness", "leastDistance", "likenessBefore", "timing", "prematurity", "interval"))
            .toList();

    private static final int INTERVALS_KEPT = 12;

    /** A longer interval is a pause, or has lost a beat, and says nothing of the rhythm. */
    private static final double LONGEST_SECONDS = 2.5;

    private static final double EARLY = 0.82;
    private static final double ALIKE = 0.85;

    /** The middle of a paced complex comes up to this many instants after its pulse. */
    private static final int PACED_WITHIN = 17;

    /** Three paced beats in a row reach this share. */
    private static final double PACED_LATELY = 0.25;

    /** A peak this near a pulse may be the pulse itself. */
    private static final int AT_PULSE = 5;

    /** A pacemaker keeps its interval to within this. A heart seldom does. */
    private static final double CLOCKWORK_SECONDS = 0.025;

    private final Map<String, Templates> templates;
    private final List<Double> intervals;
    private double likeness;
    private double pacedShare;
    private double pulseInterval;
    private double pulseToBeat;

    /** Creates a classifier that remembers that. */
    public BeatClassifier(Memory memory) {
        this.templates = new TreeMap<>(memory.templates());
        this.intervals = new ArrayList<>(memory.intervals());
        this.likeness = memory.likeness();
        this.pacedShare = memory.pacedShare();
        this.pulseInterval = memory.pulseSeconds().get(0);
        this.pulseToBeat = memory.pulseSeconds().get(1);
    }

    /** Returns what it remembers, which is valid until the next beat. */
    public Memory memory() {
        return new Memory(templates, intervals, likeness, pacedShare, List.of(pulseInterval, pulseToBeat));
    }

    /** Forgets a lead, whose next samples may be in another unit. */
    public void forget(String lead) {
        templates.remove(lead);
    }

    /** Returns the probability that a beat with those features is ventricular. */
    public static double ventricularScore(double[] features) {
        return Model.TREES.probability(features);
    }

    /**
     * Takes a peak, and learns from it if it is a beat.
     *
     * @param intervalSeconds the time since the last beat
     * @return empty if it is a T wave, a P wave, faint noise, or a pacemaker's pulse that captured nothing
     */
    public Optional<Beat> next(List<View> views, double intervalSeconds) {
        List<LeadBeat> all = shapesIn(views);
        List<LeadBeat> known = all.stream().filter(LeadBeat::knowsUsual).toList();
        if (FalseBeats.isTWave(known, intervalSeconds)
                || FalseBeats.isTallTWave(all, intervalSeconds)
                || FalseBeats.isFaint(known)
                || (isAtPulse(views, intervalSeconds) && FalseBeats.capturesNothing(known))) {
            return Optional.empty();
        }
        boolean timed = intervalSeconds < LONGEST_SECONDS && !intervals.isEmpty();
        double timing = timed ? intervalSeconds / intervals.get(intervals.size() - 1) : 1;
        double prematurity = timed ? intervalSeconds / usualInterval() : 1;
        double[] features = known.isEmpty() ? new double[0] : features(known, timing, prematurity, intervalSeconds);
        boolean repeats =
                all.stream().anyMatch(lead -> lead.repeats() > ALIKE || (lead.knowsUsual() && lead.likeness() > ALIKE));
        Beat beat =
                new Beat(features, notePacing(views, intervalSeconds), Math.max(timing, prematurity) < EARLY, repeats);
        all.forEach(lead -> templates.put(lead.lead(), lead.learnt(timing)));
        likeness = known.isEmpty() ? 1 : features[0];
        if (intervalSeconds < LONGEST_SECONDS) {
            intervals.add(intervalSeconds);
            intervals.subList(0, Math.max(0, intervals.size() - INTERVALS_KEPT)).clear();
        }
        return Optional.of(beat);
    }

    /** A lead in which the complex is missing or constant has no say. */
    private List<LeadBeat> shapesIn(List<View> views) {
        List<LeadBeat> all = new ArrayList<>(views.size());
        for (View view : views) {
            float[] shape = Shapes.cut(view.wave().samples(), view.instant());
            if (shape != null && Shapes.slope(shape, Shapes.ONSET, Shapes.END) > 0) {
                all.add(new LeadBeat(
                        view.lead(), shape, templates.getOrDefault(view.lead(), Templates.NONE), view.noise()));
            }
        }
        return all;
    }

    private double[] features(List<LeadBeat> leads, double timing, double prematurity, double intervalSeconds) {
        double[] features = new double[FEATURES.size()];
        double weights = 0;
        double mostLikeness = -1;
        double leastDistance = Double.POSITIVE_INFINITY;
        for (LeadBeat lead : leads) {
            double[] own = lead.features();
            for (int i = 0; i < own.length; i++) {
                features[i] += lead.weight() * own[i];
            }
            weights += lead.weight();
            mostLikeness = Math.max(mostLikeness, lead.likeness());
            leastDistance = Math.min(leastDistance, lead.distance());
        }
        for (int i = 0; i < LeadBeat.FEATURES.size(); i++) {
            features[i] /= weights;
        }
        double[] rest = {mostLikeness, leastDistance, likeness, timing, prematurity, intervalSeconds};
        System.arraycopy(rest, 0, features, LeadBeat.FEATURES.size(), rest.length);
        return features;
    }

    /** The upper quartile, which neither bigeminy nor a short run shortens. */
    private double usualInterval() {
        return Quantiles.select(
                intervals.stream().mapToDouble(Double::doubleValue).toArray(), 0.7);
    }

    /** A peak that is only narrow is a pulse if it keeps the time of those before it, which a complex followed. */
    private boolean isAtPulse(List<View> views, double intervalSeconds) {
        if (pacedShare > PACED_LATELY && !Double.isNaN(sincePulse(views, LeadWave::pacing, AT_PULSE))) {
            return true;
        }
        double since = sincePulse(views, LeadWave::narrow, AT_PULSE);
        double elapsed = pulseToBeat + intervalSeconds - since;
        double periods = Math.rint(elapsed / pulseInterval);
        return pulseInterval > 0
                && Math.abs(elapsed - periods * pulseInterval)
                        < CLOCKWORK_SECONDS * Math.sqrt(periods) + 0.004 * periods;
    }

    /** One pulse may be a spike, so a beat is paced only if others have lately been. */
    private boolean notePacing(List<View> views, double intervalSeconds) {
        double since = sincePulse(views, LeadWave::narrow, PACED_WITHIN);
        double elapsed = pulseToBeat + intervalSeconds - since;
        pulseInterval = Double.isNaN(since) || elapsed > LONGEST_SECONDS
                ? 0
                : Math.abs(elapsed - pulseInterval) < CLOCKWORK_SECONDS
                        ? pulseInterval + 0.2 * (elapsed - pulseInterval)
                        : elapsed;
        pulseToBeat = Double.isNaN(since) ? LONGEST_SECONDS : since;
        boolean pulsed = !Double.isNaN(sincePulse(views, LeadWave::pacing, PACED_WITHIN));
        // Where the samples fall on a pulse decides how narrow it looks, so among paced beats a narrow peak is enough.
        boolean paced = pulsed ? pacedShare > PACED_LATELY : !Double.isNaN(since) && pacedShare > 2 * PACED_LATELY;
        pacedShare += 0.1 * ((pulsed ? 1 : 0) - pacedShare);
        return paced;
    }

    /** The seconds since the latest pulse within so many instants before the peak, or just after it. NaN if none is. */
    private static double sincePulse(List<View> views, Function<LeadWave, int[]> pulses, int within) {
        double least = Double.NaN;
        for (View view : views) {
            for (int pulse : pulses.apply(view.wave())) {
                double since = view.instant() - pulse;
                least = since > -AT_PULSE && since < within && !(since >= least) ? since : least;
            }
        }
        return least / Envelope.RATE_HZ;
    }

    /** Loaded when it is first needed, so that it can be rebuilt without it. */
    private static final class Model {
        static final BoostedTrees TREES = BoostedTrees.shipped("beats", FEATURES);
    }
}
