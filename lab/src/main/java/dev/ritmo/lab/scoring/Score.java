package dev.ritmo.lab.scoring;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of results. Counts add up over records, and every rate is worked out from counts. */
public sealed interface Score {

    /** Returns the rule, or {@code beats}. */
    String rule();

    /** Returns the row's kind: {@code beats}, {@code episodes}, {@code alarms} or {@code alerts}. */
    default String type() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** Returns the sum with another of the same kind and rule. */
    Score plus(Score other);

    /** Returns the counts and the rates by name. A rate is null if there was nothing to count. */
    Map<String, @Nullable Number> columns();

    /** Detected beats against labelled ones. */
    record Beats(long matched, long missed, long extra) implements Score {

        private static final double TOLERANCE_SECONDS = 0.15;

        /**
         * Each beat matches one of the other series at most, within 150 ms. None counts in the {@code skipped} spans.
         */
        static Beats of(double[] labelled, double[] detected, List<Span> skipped) {
            long[] counts = new long[3];
            for (int i = 0, j = 0; i < labelled.length || j < detected.length; ) {
                double truth = i < labelled.length ? labelled[i] : Double.POSITIVE_INFINITY;
                double found = j < detected.length ? detected[j] : Double.POSITIVE_INFINITY;
                boolean match = Math.abs(truth - found) <= TOLERANCE_SECONDS;
                double at = match ? truth : Math.min(truth, found);
                if (skipped.stream().noneMatch(span -> span.touches(at, at))) {
                    counts[match ? 0 : truth < found ? 1 : 2]++;
                }
                i += match || truth < found ? 1 : 0;
                j += match || found < truth ? 1 : 0;
            }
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

    /**
     * A rule's alerts against labelled episodes, by count and by time.
     *
     * @param episodes those that are long enough to count
     * @param delays for each of them that was detected, the seconds from its start to an open alert
     * @param bothSeconds the time that was both labelled and alerted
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
            double bothSeconds)
            implements Score {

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
                    labelled.stream().mapToDouble(Span::length).sum(),
                    alerts.stream().mapToDouble(Span::length).sum(),
                    labelled.stream()
                            .flatMapToDouble(episode -> alerts.stream().mapToDouble(episode::overlap))
                            .sum());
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
                    bothSeconds + other.bothSeconds);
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
