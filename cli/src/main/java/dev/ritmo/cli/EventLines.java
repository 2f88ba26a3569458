package dev.ritmo.cli;

import static java.util.Objects.requireNonNull;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Events as readable lines. */
final class EventLines {

    private static final int CHANNELS_NAMED = 6;

    private EventLines() {}

    /** The sample time that an event is about. */
    static Instant timeOf(Event event) {
        if (event instanceof MeasuresEvent window) {
            return window.end();
        }
        return event instanceof ChangeEvent change ? change.at() : ((AlertEvent) event).at();
    }

    static String describe(Event event) {
        if (event instanceof MeasuresEvent window) {
            StringJoiner line = new StringJoiner("  ").add("measures " + window.channel() + ":");
            window.values().entrySet().stream()
                    .filter(measure -> measure.getValue() != null
                            && Set.of("sampen", "permen", "lzc", "dfa", "hr").contains(measure.getKey()))
                    .forEach(measure ->
                            line.add(measure.getKey() + " " + Table.fixed(requireNonNull(measure.getValue()), 2)));
            return line.add("spikes " + Table.fixed(100 * window.quality().spikeFraction(), 1) + "%")
                    .add(quality(window.quality()))
                    .toString();
        }
        if (event instanceof ChangeEvent change) {
            return "CHANGE on " + channels(change.channels()) + ": JSD " + Table.fixed(change.jsd(), 3) + " passed "
                    + Table.fixed(change.threshold(), 3);
        }
        AlertEvent alert = (AlertEvent) event;
        return "ALERT " + alert.rule() + " " + alert.state().key() + " ("
                + alert.priority().key() + ") on " + channels(alert.channels()) + ": "
                + alert.evidence().summary();
    }

    static String quality(Quality quality) {
        return quality.poor() ? "poor: " + String.join(", ", quality.problems()) : "good";
    }

    private static String channels(List<String> names) {
        return names.size() <= CHANNELS_NAMED ? String.join(", ", names) : names.size() + " channels";
    }
}
