package dev.ritmo.lab.shipped;

import dev.ritmo.lab.runs.AlarmTable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** Adds up how the alerts of records agree with their labels. */
final class VentricularFigures {

    private static final int SHORTEST_EPISODE_SECONDS = 10;
    private static final int WITHIN_SECONDS = 10;
    private static final int FAR_SECONDS = 30;

    /** An alarm is kept by an alert that is open at any time from this second to {@link #ALARM_TO}. */
    private static final int ALARM_FROM = 284;

    static final int ALARM_TO = 310;

    private final Map<String, Double> sums = new LinkedHashMap<>();

    /**
     * Adds a record of so many seconds, with the seconds at which the alert was open. An alert is false unless it was
     * raised in an episode or within 30 s after one.
     */
    void addLabelled(String database, RhythmLabels labels, int seconds, BitSet open) {
        for (RhythmLabels.Period episode : labels.episodes()) {
            if (episode.end() - episode.start() >= SHORTEST_EPISODE_SECONDS) {
                int start = (int) episode.start();
                count(database + ": episodes", true);
                count(database + ": episodes alerted within 10 s", isOpenIn(open, start + 1, start + WITHIN_SECONDS));
                count(
                        database + ": of those, by an alert already open",
                        open.get(start) && isOpenIn(open, start + 1, start + WITHIN_SECONDS));
            }
        }
        int alerts = 0;
        int falseAlerts = 0;
        for (int from = open.nextSetBit(0); from >= 0; from = open.nextSetBit(open.nextClearBit(from))) {
            alerts++;
            falseAlerts += labels.hasEpisodeIn(from - FAR_SECONDS, from) ? 0 : 1;
        }
        add(database + ": alerts", alerts);
        add(database + ": false alerts", falseAlerts);
        for (int second = 0; second < seconds; second++) {
            boolean far = !labels.hasEpisodeIn(second - FAR_SECONDS, second + FAR_SECONDS);
            count(database + ": seconds over 30 s from an episode", far);
            count(database + ": of those, with the alert open", far && open.get(second));
        }
    }

    void addAlarm(AlarmTable.Alarm alarm, BitSet open) {
        String name = "ICU: " + (alarm.genuine() ? "true " + alarm.type() : "false") + " alarms";
        count(name, true);
        count(name + " with the alert", isOpenIn(open, ALARM_FROM, ALARM_TO));
    }

    Map<String, Double> figures() {
        return sums;
    }

    private static boolean isOpenIn(BitSet open, int from, int to) {
        return !open.get(from, to + 1).isEmpty();
    }

    private void count(String figure, boolean counts) {
        add(figure, counts ? 1 : 0);
    }

    private void add(String figure, double amount) {
        sums.merge(figure, amount, Double::sum);
    }
}
