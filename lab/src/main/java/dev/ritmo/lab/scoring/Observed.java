package dev.ritmo.lab.scoring;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The beats and the alerts of one run of a recording that began in 1970. */
final class Observed implements Consumer<Event> {

    /** One episode of a rule. */
    record Alert(Span span, AlertEvent.Priority priority) {
        Alert endingAt(double seconds) {
            return new Alert(new Span(span.rule(), span.start(), Math.max(span.start(), seconds)), priority);
        }
    }

    private final List<Beat> beats = new ArrayList<>();
    private final Map<String, Alert> byEpisode = new LinkedHashMap<>();
    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);

    @Override
    public void accept(Event event) {
        if (event instanceof BeatsEvent found) {
            for (int i = 0; i < found.times().size(); i++) {
                boolean ventricular = found.classes().get(i) == BeatsEvent.BeatClass.VENTRICULAR;
                beats.add(new Beat(
                        secondsOf(found.times().get(i)), ventricular ? Beat.Origin.VENTRICULAR : Beat.Origin.OTHER));
            }
        } else if (event instanceof MeasuresEvent window) {
            kinds.add(window.kind());
        } else if (event instanceof AlertEvent alert) {
            double at = secondsOf(alert.at());
            byEpisode.merge(
                    alert.episode(),
                    new Alert(new Span(alert.rule(), at, Double.POSITIVE_INFINITY), alert.priority()),
                    (open, clearing) -> open.endingAt(at));
        }
    }

    boolean has(Kind kind) {
        return kinds.contains(kind);
    }

    /** The beats, in order. */
    List<Beat> beats() {
        return beats.stream().sorted(Comparator.comparingDouble(Beat::at)).toList();
    }

    /** Every episode, with those still open ending with the recording. */
    List<Alert> alerts(double seconds) {
        return byEpisode.values().stream()
                .map(alert -> alert.endingAt(Math.min(alert.span().end(), seconds)))
                .toList();
    }

    private static double secondsOf(Instant time) {
        return (double) Micros.of(time) / Micros.SECOND;
    }
}
