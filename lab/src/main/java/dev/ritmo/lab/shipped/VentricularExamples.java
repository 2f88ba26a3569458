package dev.ritmo.lab.shipped;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.lab.runs.AlarmTable.Alarm;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.VentricularScore;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.models.Boosting;
import dev.ritmo.signal.series.Scratch;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One record's examples for {@link VentricularRecipe}, which remember the lead and the second that they came from. */
final class VentricularExamples extends AbstractList<Boosting.Example> {

    /** What an example shows. A record's n examples of one group weigh {@code weight} × √n together. */
    private enum Group {
        /** The first seconds of an episode, which decide how soon it is alerted. */
        ONSET(true, 2),
        EPISODE(true, 1),
        FASTER(true, 1),
        JOINED_VENTRICULAR(true, 1),
        JOINED_NORMAL(false, 2),
        OTHER(false, 1),
        FALSE_ALARM(false, 0.3),
        /** It is scored for the figures, and teaches nothing. */
        UNKNOWN(false, 0);

        private final boolean positive;
        private final double weight;

        Group(boolean positive, double weight) {
            this.positive = positive;
            this.weight = weight;
        }
    }

    /** In place of an example's number: the lead gives no verdict. */
    static final int UNREADABLE = -2;

    /** In place of an example's number: its kurtosis alone rules the rhythm out. */
    static final int CLEARED = -1;

    private static final int SPAN = CleanLead.SPAN_SECONDS;
    private static final int ONSET_SECONDS = 12;
    private static final int FALSE_ALARM_SECONDS = 16;

    /** Episodes are also played faster, by one to five of these steps. */
    private static final double SPEED_STEP = 0.125;

    /** How far a running average moves towards each sample. At 100 Hz these are corners at 0.8 and 4.6 Hz. */
    private static final double SLOWEST_PACE = 0.05;

    private static final double FASTEST_PACE = 0.25;
    private static final int JOINED_A_LEAD = 40;

    /** CUDB marks no tachycardia, only its beats. So many in four seconds are 150 a minute. */
    private static final int DOUBTFUL_BEATS = 10;

    private final List<double[]> points = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final Map<Group, Integer> counts = new EnumMap<>(Group.class);
    private final List<int[]> numbers = new ArrayList<>();
    private final RhythmLabels labels;
    private final @Nullable Alarm alarm;

    /** {@code marksTachycardia} says whether the labels tell ventricular beats and tachycardia from others. */
    VentricularExamples(List<CleanLead> leads, RhythmLabels labels, @Nullable Alarm alarm, boolean marksTachycardia) {
        this.labels = labels;
        this.alarm = alarm;
        Random random = new Random(1);
        for (CleanLead lead : leads) {
            int[] own = new int[lead.seconds() + 1];
            Arrays.fill(own, UNREADABLE);
            for (int second : lead.readable().stream().toArray()) {
                Group group = alarm != null ? groupAt(second, alarm) : groupAt(second, marksTachycardia);
                own[second] = add(lead.before(second, SPAN), lead.rateHz(), group);
                if (second % 4 == 0 && group != Group.UNKNOWN) {
                    add(withGap(lead.before(second, SPAN), lead.rateHz(), random), lead.rateHz(), group);
                }
                if (second % 2 == 1 && group != Group.UNKNOWN) {
                    add(refiltered(lead.before(second, SPAN), random), lead.rateHz(), group);
                }
                double speed = 1 + (second % 5 + 1) * SPEED_STEP;
                if (second % 2 == 0
                        && labels.episodeOver(second - SPAN * speed, second).isPresent()) {
                    add(lead.before(second, SPAN * speed), lead.rateHz() * speed, Group.FASTER);
                }
            }
            numbers.add(own);
            if (marksTachycardia) {
                addJoined(lead, "V", Group.JOINED_VENTRICULAR, random);
                addJoined(lead, "N", Group.JOINED_NORMAL, random);
            }
        }
    }

    private Group groupAt(int second, boolean marksTachycardia) {
        Optional<RhythmLabels.Period> episode = labels.episodeOver(second - SPAN, second);
        if (episode.isPresent()) {
            return second - episode.get().start() <= ONSET_SECONDS ? Group.ONSET : Group.EPISODE;
        }
        return labels.hasEpisodeIn(second - SPAN - 1, second + 1)
                        || labels.hasDoubtIn(second - SPAN, second)
                        || (!marksTachycardia && labels.beatsIn(second - SPAN, second) >= DOUBTFUL_BEATS)
                ? Group.UNKNOWN
                : Group.OTHER;
    }

    /** An alarm says nothing of the rest of its record, and a true one of tachycardia may rest on five beats. */
    private static Group groupAt(int second, Alarm alarm) {
        int before = Alarm.AT_SECOND - second;
        if (alarm.genuine()) {
            return alarm.type().equals("Ventricular_Flutter_Fib") && before >= 0 && before <= 1
                    ? Group.ONSET
                    : Group.UNKNOWN;
        }
        return before >= 0 && before <= FALSE_ALARM_SECONDS ? Group.FALSE_ALARM : Group.UNKNOWN;
    }

    /** Loses a frame of 250 ms. */
    private static double[] withGap(double[] samples, double rateHz, Random random) {
        int length = (int) (rateHz / 4);
        int from = random.nextInt(samples.length - length);
        Arrays.fill(samples, from, from + length, Double.NaN);
        return samples;
    }

    /**
     * Passes the samples through another monitor's filter: it takes away a part of their running average, or adds it.
     */
    private static double[] refiltered(double[] samples, Random random) {
        double pace = SLOWEST_PACE + (FASTEST_PACE - SLOWEST_PACE) * random.nextDouble();
        double part = random.nextBoolean() ? -random.nextDouble() : 2 * random.nextDouble();
        double average = Double.NaN;
        for (int i = 0; i < samples.length; i++) {
            average = Double.isNaN(average) ? samples[i] : average + pace * (samples[i] - average);
            samples[i] += part * average;
        }
        return samples;
    }

    /** Few recordings have a sustained tachycardia, so more are made from single beats with that label. */
    private void addJoined(CleanLead lead, String label, Group group, Random random) {
        List<Annotation> beats = labels.beats().stream()
                .filter(beat -> beat.label().equals(label)
                        && beat.onsetSeconds() > 1
                        && beat.onsetSeconds() < lead.seconds() - 1)
                .toList();
        for (int i = 0; i < Math.min(JOINED_A_LEAD, beats.size()); i++) {
            double at = beats.get(random.nextInt(beats.size())).onsetSeconds();
            double[] beat =
                    lead.before(at + JoinedBeats.AFTER_SECONDS, JoinedBeats.BEFORE_SECONDS + JoinedBeats.AFTER_SECONDS);
            add(JoinedBeats.of(beat, lead.rateHz(), 140 + 80 * random.nextDouble(), random), lead.rateHz(), group);
        }
    }

    private int add(double[] samples, double rateHz, Group group) {
        Optional<double[]> point = Scratch.during(
                () -> VentricularScore.features(Window.acrossGaps(samples, rateHz, Parameters.DEFAULTS)));
        if (point.isEmpty()) {
            return CLEARED;
        }
        points.add(point.get());
        groups.add(group);
        counts.merge(group, 1, Integer::sum);
        return points.size() - 1;
    }

    @Override
    public Boosting.Example get(int number) {
        Group group = groups.get(number);
        return new Boosting.Example(
                points.get(number), group.positive, group.weight / Math.sqrt(counts.getOrDefault(group, 1)));
    }

    @Override
    public int size() {
        return points.size();
    }

    /** For each lead and each second, its example's number, {@link #UNREADABLE} or {@link #CLEARED}. */
    List<int[]> numbers() {
        return numbers;
    }

    RhythmLabels labels() {
        return labels;
    }

    Optional<Alarm> alarm() {
        return Optional.ofNullable(alarm);
    }
}
