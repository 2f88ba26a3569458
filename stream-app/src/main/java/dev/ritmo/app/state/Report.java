package dev.ritmo.app.state;

import dev.ritmo.app.alerts.Observation;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one channel has for its bed at one time. It is stored while it waits for the bed's other channels.
 *
 * @param window the window that ends then, if one does
 * @param second what the channel's last seconds show, if it is looked at every second and one ends then
 */
public record Report(
        String channel,
        long endMicros,
        @Nullable Windowed window,
        @Nullable Second second) {

    /**
     * One window.
     *
     * @param changes those that its samples confirmed
     * @param published whether its event has gone out; if not, the other channels may still add to it
     * @param ranked its part in {@code mplzc}, if that is wanted
     * @param blank whether it is of an ECG lead that shows nothing, and so may be detached
     */
    public record Windowed(
            MeasuresEvent event,
            List<Change> changes,
            boolean published,
            @Nullable Ranked ranked,
            boolean blank) {

        /** Returns the same once its event has gone out. */
        public Windowed asPublished() {
            return new Windowed(event, changes, true, ranked, blank);
        }

        /** Returns the same with another event. */
        public Windowed with(MeasuresEvent other) {
            return new Windowed(other, changes, published, ranked, blank);
        }
    }

    /**
     * The last seconds of an ECG lead, an RR channel or a channel of pulses.
     *
     * @param observation null if the channel has no urgent rule
     * @param lead null if no beats are sought in it
     * @param pulseRate that of a regular pulse, or 0; null if no pulses are sought in it
     */
    public record Second(
            @Nullable Observation observation,
            @Nullable LeadEnvelope lead,
            Shows shows,
            @Nullable Double pulseRate) {

        /** Creates that of a channel in which no pulses are sought. */
        public Second(@Nullable Observation observation, @Nullable LeadEnvelope lead, Shows shows) {
            this(observation, lead, shows, null);
        }
    }

    /** What an ECG lead says of the heart. */
    public enum Shows {
        /** Complexes, or a rhythm that an urgent rule is about. */
        HEART,
        /** Nothing at all. */
        NOTHING,
        /** Something else, or it is not known. */
        UNCLEAR
    }

    /** A change on one channel. Others within {@code reachMicros} of it are the same change. */
    public record Change(String channel, long atMicros, long reachMicros, double jsd, double threshold) {}

    /** A window's samples, which are ranked against those of the same kind, unit and length. */
    public record Ranked(Kind kind, String unit, double[] samples) {}

    /** Returns the windows among some reports. */
    public static List<Windowed> windowsOf(List<Report> reports) {
        return reports.stream().map(Report::window).filter(Objects::nonNull).toList();
    }

    /** Returns what some reports have for the urgent rules. */
    public static List<Observation> observationsOf(List<Report> reports) {
        return reports.stream()
                .map(report -> report.second == null ? null : report.second.observation())
                .filter(Objects::nonNull)
                .toList();
    }
}
