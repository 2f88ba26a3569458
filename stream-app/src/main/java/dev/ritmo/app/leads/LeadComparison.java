package dev.ritmo.app.leads;

import dev.ritmo.app.alerts.Observation;
import dev.ritmo.app.state.BedState;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.app.state.Report;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Micros;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Tells a detached lead from a silent heart by the bed's other leads and its pulse.
 *
 * <p>A lead that shows nothing while another shows the heart is detached. It stays so until it shows something again,
 * and until then it has no part in beats or rules. Leads that all fall silent together are believed,
 * except for as long as a regular pulse says otherwise.
 */
public final class LeadComparison {

    /** Leads are read once a second, each on its own clock. */
    private static final long SAME_TIME_MICROS = Micros.SECOND - 1;

    /** A pulse is taken for regular until 2.5 s after the heart has stopped, and a lead is blank after 2. */
    private static final int PULSE_LAG_SECONDS = 3;

    private final Map<String, Integer> blankSeconds = new TreeMap<>();
    private final Map<String, Long> heartSeenMicros = new TreeMap<>();
    private final Set<String> detached = new TreeSet<>();

    /** Takes the reports of one time, and returns them with the detached leads marked. */
    public List<Report> compare(List<Report> reports, boolean regularPulse) {
        for (Report report : reports) {
            Report.Second second = report.second();
            if (second != null && second.shows() != Report.Shows.NOTHING) {
                detached.remove(report.channel());
                blankSeconds.remove(report.channel());
            } else if (second != null) {
                int seconds = Math.min(PULSE_LAG_SECONDS, Math.abs(blankSeconds.getOrDefault(report.channel(), 0)) + 1);
                blankSeconds.put(report.channel(), regularPulse ? seconds : -seconds);
            }
            if (second != null && second.shows() == Report.Shows.HEART) {
                heartSeenMicros.put(report.channel(), report.endMicros());
            }
        }
        for (Report report : reports) {
            Report.Second second = report.second();
            if (second != null && second.shows() == Report.Shows.NOTHING && isHeartSeenBeside(report)) {
                detached.add(report.channel());
            }
        }
        return detached.isEmpty() && blankSeconds.isEmpty()
                ? reports
                : reports.stream()
                        .map(report -> isDetached(report.channel()) ? marked(report) : report)
                        .toList();
    }

    /** Says whether a lead is detached. */
    public boolean isDetached(String lead) {
        return detached.contains(lead) || blankSeconds.getOrDefault(lead, 0) == PULSE_LAG_SECONDS;
    }

    /** Forgets a channel that has left the bed. */
    public void forget(String channel) {
        heartSeenMicros.remove(channel);
        detached.remove(channel);
        blankSeconds.remove(channel);
    }

    /** Returns the state. */
    public BedState.Leads save() {
        return new BedState.Leads(heartSeenMicros, List.copyOf(detached), blankSeconds);
    }

    /** Gives a new comparison a saved state. */
    public void restore(BedState.Leads saved) {
        heartSeenMicros.putAll(saved.heartSeenMicros());
        detached.addAll(saved.detached());
        blankSeconds.putAll(saved.blankSeconds());
    }

    private boolean isHeartSeenBeside(Report report) {
        return heartSeenMicros.entrySet().stream()
                .anyMatch(other -> !other.getKey().equals(report.channel())
                        && Math.abs(report.endMicros() - other.getValue()) <= SAME_TIME_MICROS);
    }

    private static Report marked(Report report) {
        Report.Windowed window = report.window();
        if (window != null && window.blank()) {
            window = window.with(window.event().with(marked(window.event().quality())));
        }
        Report.Second second = report.second();
        if (second != null) {
            Observation seen = second.observation();
            LeadEnvelope lead = second.lead();
            second = new Report.Second(
                    seen == null ? null : seen.with(marked(seen.quality())),
                    lead == null
                            ? null
                            : new LeadEnvelope(lead.endMicros(), lead.envelope().hidden(), null),
                    second.shows());
        }
        return new Report(report.channel(), report.endMicros(), window, second);
    }

    private static Quality marked(Quality quality) {
        return quality.poor() ? quality : quality.with("detached");
    }
}
