package dev.ritmo.lab.scoring;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of results. Counts add up over records, and every rate is worked out from counts. */
public sealed interface Score {

    /** Returns the rule, {@code beats}, or the type of a Challenge alarm. */
    String rule();

    /** Returns the row's kind: {@code beats}, {@code ventricular-beats}, {@code episodes}, {@code alarms}, {@code challenge} or {@code alerts}. */
    default String type() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** Returns the sum with another of the same kind and rule. */
    Score plus(Score other);

    /** Returns the counts and the rates by name. A rate is null if there was nothing to count. */
    Map<String, @Nullable Number> columns();

    /** Detected beats against labelled ones. */
    record Beats(long matched, long missed, long extra) implements Score {

        /**
         * Each beat matches one of the other series at most, within 150 ms. None counts in the {@code skipped} spans.
         */
        static Beats of(List<Beat> labelled, List<Beat> detected, List<Span> skipped) {
            long[] counts = new long[3];
            Beat.match(
                    labelled, detected, skipped, (label, found) -> counts[label == null ? 2 : found == null ? 1 : 0]++);
            return new Beats(counts[0], counts[1], counts[2]);
        }

        @Override
        public String rule() {
            return "beats";
        }

        @Override
        public Beats plus(Score score) {
            Beats other = (Beats) score;
            return new Beats(matched + other.matched, missed + other.missed, extra + other.extra);
        }

        @Override
        public Map<String, @Nullable Number> columns() {
            return new Row()
                    .count("labelled", matched + missed)
                    .count("missed", missed)
                    .count("extra", extra)
                    .rate("sensitivity", matched, matched + missed)
                    .rate("predictivity", matched, matched + extra)
                    .columns();
        }
    }

    /** Beats that were classed as ventricular against those that are labelled so, as AAMI EC57 counts them. */
    record VentricularBeats(long matched, long missed, long extra) implements Score {

        static VentricularBeats of(List<Beat> labelled, List<Beat> detected, List<Span> skipped) {
            long[] counts = new long[3];
            Beat.match(labelled, detected, skipped, (label, found) -> {
                Beat.Origin truth = label == null ? Beat.Origin.OTHER : label.origin();
                boolean called = found != null && found.origin() == Beat.Origin.VENTRICULAR;
                if (truth == Beat.Origin.VENTRICULAR) {
                    counts[called ? 0 : 1]++;
                } else if (called && truth == Beat.Origin.OTHER) {
                    counts[2]++;
                }
            });
            return new VentricularBeats(counts[0], counts[1], counts[2]);
        }

        @Override
        public String rule() {
            return "ventricular-beats";
        }

        @Override
        public String type() {
            return rule();
        }

        @Override
        public VentricularBeats plus(Score score) {
            VentricularBeats other = (VentricularBeats) score;
            return new VentricularBeats(matched + other.matched, missed + other.missed, extra + other.extra);
        }

        @Override
        public Map<String, @Nullable Number> columns() {
            return new Beats(matched, missed, extra).columns();
        }
    }

    /**
     * A rule's alerts against labelled episodes, by count and by time.
     *
     * @param episodes those that are long enough to count
     * @param delays for each of them that was detected, the seconds from its start to an open alert
     * @param bothSeconds the time that was both labelled and alerted
     * @param alreadyOpen the detected episodes whose alert was raised before they began
     * @param distantSeconds the time that is over 30 s from every episode, of any length
     * @param distantAlertedSeconds the part of that time in which an alert was open
     */
    record Episodes(
            String rule,
            double seconds,
            long episodes,
            List<Double> delays,
            long alerts,
            long falseAlerts,
            double labelledSeconds,
            double alertedSeconds,
            double bothSeconds,
            long alreadyOpen,
            double distantSeconds,
            double distantAlertedSeconds)
            implements Score {

        private static final double NEAR_SECONDS = 30;

        /** Creates a score with no alert that was already open, and no time far from an episode. */
        public Episodes(
                String rule,
                double seconds,
                long episodes,
                List<Double> delays,
                long alerts,
                long falseAlerts,
                double labelledSeconds,
                double alertedSeconds,
                double bothSeconds) {
            this(
                    rule,
                    seconds,
                    episodes,
                    delays,
                    alerts,
                    falseAlerts,
                    labelledSeconds,
                    alertedSeconds,
                    bothSeconds,
                    0,
                    0,
                    0);
        }

        /** Both lists are in order, and neither overlaps itself. */
        static Episodes of(
                String rule, double seconds, List<Span> labelled, List<Span> alerts, Evaluation.Tolerance tolerance) {
            List<Span> counted = labelled.stream()
                    .filter(episode -> episode.length() >= tolerance.shortestSeconds())
                    .toList();
            List<Double> delays = counted.stream()
                    .flatMap(episode -> alerts.stream()
                            .filter(alert -> alert.detects(episode, tolerance))
                            .limit(1)
                            .map(alert -> alert.delayFrom(episode)))
                    .toList();
            long alreadyOpen = counted.stream()
                    .filter(episode -> alerts.stream()
                            .anyMatch(alert -> alert.start() < episode.start() && alert.detects(episode, tolerance)))
                    .count();
            List<Span> near = Span.merged(
                    labelled.stream()
                            .map(episode -> new Span(
                                    rule,
                                    Math.max(0, episode.start() - NEAR_SECONDS),
                                    Math.min(seconds, episode.end() + NEAR_SECONDS)))
                            .toList(),
                    rule);
            long wrong = alerts.stream()
                    .filter(alert -> labelled.stream()
                            .noneMatch(episode ->
                                    episode.touches(alert.start() - tolerance.graceSeconds(), alert.start())))
                    .count();
            return new Episodes(
                    rule,
                    seconds,
                    counted.size(),
                    delays,
                    alerts.size(),
                    wrong,
                    Span.totalLength(labelled),
                    Span.totalLength(alerts),
                    Span.totalOverlap(labelled, alerts),
                    alreadyOpen,
                    seconds - Span.totalLength(near),
                    Span.totalLength(alerts) - Span.totalOverlap(near, alerts));
        }

        @Override
        public Episodes plus(Score score) {
            Episodes other = (Episodes) score;
            return new Episodes(
                    rule,
                    seconds + other.seconds,
                    episodes + other.episodes,
                    Stream.concat(delays.stream(), other.delays.stream()).toList(),
                    alerts + other.alerts,
                    falseAlerts + other.falseAlerts,
                    labelledSeconds + other.labelledSeconds,
                    alertedSeconds + other.alertedSeconds,
                    bothSeconds + other.bothSeconds,
                    alreadyOpen + other.alreadyOpen,
                    distantSeconds + other.distantSeconds,
                    distantAlertedSeconds + other.distantAlertedSeconds);
        }

        @Override
        public Map<String, @Nullable Number> columns() {
            double unlabelled = seconds - labelledSeconds;
            return new Row()
                    .rate("hours", seconds, 3600)
                    .count("episodes", episodes)
                    .count("detected", delays.size())
                    .rate("sensitivity", delays.size(), episodes)
                    .count("alerts", alerts)
                    .count("falseAlerts", falseAlerts)
                    .rate("predictivity", alerts - falseAlerts, alerts)
                    .rate("falseAlertsAnHour", 3600.0 * falseAlerts, seconds)
                    .median("medianDelay", delays)
                    .rate("timeSensitivity", bothSeconds, labelledSeconds)
                    .rate("timeSpecificity", unlabelled - (alertedSeconds - bothSeconds), unlabelled)
                    .rate("timePredictivity", bothSeconds, alertedSeconds)
                    .count("newlyAlerted", delays.size() - alreadyOpen)
                    .count("alreadyOpen", alreadyOpen)
                    .rate("distantSpecificity", distantSeconds - distantAlertedSeconds, distantSeconds)
                    .columns();
        }
    }

    /** A rule against a bedside monitor's alarms that were judged true or false. */
    record Alarms(String rule, long trueAlarms, long kept, long falseAlarms, long avoided) implements Score {

        @Override
        public Alarms plus(Score score) {
            Alarms other = (Alarms) score;
            return new Alarms(
                    rule,
                    trueAlarms + other.trueAlarms,
                    kept + other.kept,
                    falseAlarms + other.falseAlarms,
                    avoided + other.avoided);
        }

        @Override
        public Map<String, @Nullable Number> columns() {
            return new Row()
                    .count("trueAlarms", trueAlarms)
                    .count("kept", kept)
                    .count("falseAlarms", falseAlarms)
                    .count("avoided", avoided)
                    .rate("sensitivity", kept, trueAlarms)
                    .rate("specificity", avoided, falseAlarms)
                    .columns();
        }
    }

    /**
     * Alarms as the PhysioNet/CinC Challenge 2015 scores them. Any rule that suits an alarm's type may keep it.
     *
     * @param rule the type of alarm, or {@link #ALL}
     */
    record Challenge(String rule, long trueAlarms, long kept, long falseAlarms, long avoided) implements Score {

        /** Stands for the type in the sum over all types. */
        public static final String ALL = "all";

        /** A true alarm that is lost costs as much as this many false ones that are kept. */
        private static final int COST_OF_LOSS = 5;

        @Override
        public Challenge plus(Score score) {
            Alarms sum = counts().plus(((Challenge) score).counts());
            return new Challenge(rule, sum.trueAlarms(), sum.kept(), sum.falseAlarms(), sum.avoided());
        }

        private Alarms counts() {
            return new Alarms(rule, trueAlarms, kept, falseAlarms, avoided);
        }

        @Override
        public Map<String, @Nullable Number> columns() {
            Row row = new Row();
            counts().columns().forEach(row::value);
            return row.rate("score", 100 * (kept + avoided), kept + falseAlarms + COST_OF_LOSS * (trueAlarms - kept))
                    .columns();
        }
    }

    /**
     * How often a rule was raised, whether or not there are labels for it.
     *
     * @param added with spikes, the alerts that the clean recording has none near; otherwise null
     */
    record Alerts(
            String rule,
            double seconds,
            long alerts,
            @Nullable Long added) implements Score {

        @Override
        public Alerts plus(Score score) {
            Alerts other = (Alerts) score;
            return new Alerts(
                    rule,
                    seconds + other.seconds,
                    alerts + other.alerts,
                    added == null || other.added == null ? null : Long.valueOf(added + other.added));
        }

        @Override
        public Map<String, @Nullable Number> columns() {
            Row row = new Row()
                    .rate("hours", seconds, 3600)
                    .count("alerts", alerts)
                    .rate("alertsAnHour", 3600.0 * alerts, seconds);
            return (added == null ? row : row.count("newWithSpikes", added)).columns();
        }
    }
}
