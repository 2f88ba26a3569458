package dev.ritmo.app.ward;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Kind;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the topics have lately said of one bed. The feed's thread adds to it while requests read it. */
final class BedView {

    /** The trends reach this far back by the sample clock, and have at most so many points. */
    static final Duration HISTORY = Duration.ofMinutes(10);

    private static final int MOST_POINTS = 600;
    private static final int MOST_PAST_EVENTS = 50;

    /** A channel is stale when its next window is this late. */
    private static final long PATIENCE_MILLIS = 6000;

    /** {@code values} has what is defined of the latest window, and is empty if that is stale. */
    record ChannelNow(
            String channel,
            Kind kind,
            boolean stale,
            Quality.State state,
            List<String> problems,
            double spikeFraction,
            Map<String, Double> values) {}

    /**
     * {@code alerts} are those that are open, the most urgent first. The age is null if the bed has had no recent
     * window.
     */
    record Summary(
            String bed,
            @Nullable Double ageSeconds,
            boolean stale,
            List<AlertEvent> alerts,
            List<ChannelNow> channels) {}

    /** Times are seconds since 1970. A value is null where it is undefined or the signal was poor. */
    record Trend(String channel, List<Double> times, Map<String, List<@Nullable Float>> values) {}

    /** {@code past} has the latest alerts that were cleared, each as its raising and its clearing. */
    record Detail(Summary now, @Nullable Trend trend, List<ChangeEvent> changes, List<List<AlertEvent>> past) {}

    private record Point(long millis, float[] values) {}

    private static final class History {
        private final List<String> names;
        private final Deque<Point> points = new ArrayDeque<>();
        private MeasuresEvent latest;
        private long writtenMillis;
        private long hopMillis;

        History(MeasuresEvent first) {
            latest = first;
            names = Stream.concat(first.values().keySet().stream(), Stream.of("jsd", "threshold"))
                    .toList();
        }
    }

    private final String bed;
    private final Map<String, History> channels = new LinkedHashMap<>();
    private final Map<String, AlertEvent> open = new LinkedHashMap<>();
    private final Deque<List<AlertEvent>> past = new ArrayDeque<>();
    private final Deque<ChangeEvent> changes = new ArrayDeque<>();

    BedView(String bed) {
        this.bed = bed;
    }

    /** Takes an event that the monitor wrote at that time by the wall clock. */
    synchronized void add(Event event, long writtenMillis) {
        if (event instanceof MeasuresEvent window) {
            addWindow(window, writtenMillis);
        } else if (event instanceof ChangeEvent change) {
            remember(changes, change);
        } else if (event instanceof AlertEvent alert) {
            AlertEvent raised = alert.state() == AlertEvent.State.RAISED
                    ? open.put(alert.episode(), alert)
                    : open.remove(alert.episode());
            if (alert.evidence().reason() == AlertEvent.Reason.NEW_ENCOUNTER) {
                past.clear();
            } else if (raised != null && alert.state() == AlertEvent.State.CLEARED) {
                remember(past, List.of(raised, alert));
            }
        }
    }

    /** Drops the channels that have had no window since a time, and says whether that leaves nothing to show. */
    synchronized boolean expire(long beforeMillis) {
        channels.values().removeIf(history -> history.writtenMillis < beforeMillis);
        return channels.isEmpty() && open.isEmpty();
    }

    synchronized Summary summary(long nowMillis) {
        List<ChannelNow> now = channels.values().stream()
                .map(history -> now(history, nowMillis))
                .toList();
        OptionalLong written = channels.values().stream()
                .mapToLong(history -> history.writtenMillis)
                .max();
        return new Summary(
                bed,
                written.isEmpty() ? null : Double.valueOf((double) Math.max(0, nowMillis - written.getAsLong()) / 1000),
                now.stream().allMatch(ChannelNow::stale),
                open.values().stream()
                        .sorted(Comparator.comparing(AlertEvent::priority))
                        .toList(),
                now);
    }

    /** With the trend of the named channel, or else of the one with the most urgent alert, or else of the first. */
    synchronized Detail detail(String channel, long nowMillis) {
        Summary now = summary(nowMillis);
        History history = Stream.of(
                        Stream.of(channel),
                        now.alerts().stream().flatMap(alert -> alert.channels().stream()),
                        channels.keySet().stream())
                .flatMap(names -> names)
                .map(channels::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return new Detail(now, history == null ? null : trend(history), List.copyOf(changes), List.copyOf(past));
    }

    private void addWindow(MeasuresEvent window, long writtenMillis) {
        History history = channels.computeIfAbsent(window.channel(), unused -> new History(window));
        long millis = window.end().toEpochMilli();
        long step = millis - history.latest.end().toEpochMilli();
        if (step < 0 || !history.latest.values().keySet().equals(window.values().keySet())) {
            history = new History(window);
            channels.put(window.channel(), history);
        } else if (step > 0 && (history.hopMillis == 0 || step < history.hopMillis)) {
            history.hopMillis = step;
        }
        float[] values = new float[history.names.size()];
        for (int i = 0; i < values.length - 2; i++) {
            Double value = window.values().get(history.names.get(i));
            values[i] = value == null || window.quality().poor() ? Float.NaN : value.floatValue();
        }
        MeasuresEvent.Divergence divergence = window.divergence();
        values[values.length - 2] = divergence == null ? Float.NaN : (float) divergence.jsd();
        values[values.length - 1] = divergence == null ? Float.NaN : (float) divergence.threshold();
        history.points.addLast(new Point(millis, values));
        while (history.points.size() > MOST_POINTS
                || history.points.getFirst().millis() < millis - HISTORY.toMillis()) {
            history.points.removeFirst();
        }
        history.latest = window;
        history.writtenMillis = writtenMillis;
    }

    private static ChannelNow now(History history, long nowMillis) {
        MeasuresEvent window = history.latest;
        boolean stale = nowMillis - history.writtenMillis > history.hopMillis + PATIENCE_MILLIS;
        Map<String, Double> values = new LinkedHashMap<>();
        window.values().forEach((measure, value) -> {
            if (value != null && !stale && !window.quality().poor()) {
                values.put(measure, value);
            }
        });
        return new ChannelNow(
                window.channel(),
                window.kind(),
                stale,
                window.quality().state(),
                window.quality().problems(),
                window.quality().spikeFraction(),
                values);
    }

    private static Trend trend(History history) {
        Map<String, List<@Nullable Float>> values = new LinkedHashMap<>();
        for (Point point : history.points) {
            for (int i = 0; i < history.names.size(); i++) {
                float value = point.values()[i];
                values.computeIfAbsent(history.names.get(i), unused -> new ArrayList<>())
                        .add(Float.isFinite(value) ? Float.valueOf(value) : null);
            }
        }
        return new Trend(
                history.latest.channel(),
                history.points.stream()
                        .map(point -> (double) point.millis() / 1000)
                        .toList(),
                values);
    }

    private static <T> void remember(Deque<T> latestFirst, T item) {
        latestFirst.addFirst(item);
        if (latestFirst.size() > MOST_PAST_EVENTS) {
            latestFirst.removeLast();
        }
    }
}
