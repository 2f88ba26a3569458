package dev.ritmo.app.ward;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** Every bed of the cluster, and the waveforms of those that somebody is looking at. */
final class Ward {

    /**
     * {@code current} is false while the topics are being caught up with, or cannot be read. {@code lagging} is of the
     * monitor itself.
     */
    record Overview(boolean current, boolean lagging, List<BedView.Summary> beds) {}

    private static final long WATCHED_MILLIS = 15_000;
    private static final int MOST_TRACES_A_BED = 32;
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    private static final class Watched {
        private final List<Trace> traces = new CopyOnWriteArrayList<>();
        private volatile long askedMillis = System.currentTimeMillis();
    }

    private final EngineSettings settings;
    private final Map<String, BedView> beds = new ConcurrentHashMap<>();
    private final Map<String, Watched> watched = new ConcurrentHashMap<>();
    private volatile boolean current;

    Ward(EngineSettings settings) {
        this.settings = settings;
    }

    void add(Event event, long writtenMillis) {
        beds.computeIfAbsent(event.bed(), BedView::new).add(event, writtenMillis);
    }

    boolean isWatched(String bed) {
        return watched.containsKey(bed);
    }

    void add(Frame frame) {
        Watched bed = watched.get(frame.bed());
        for (Chunk chunk : frame.chunks()) {
            Channel channel = chunk.channel();
            if (bed == null || channel.listsIntervals()) {
                continue;
            }
            bed.traces.removeIf(trace -> trace.channel().name().equals(channel.name())
                    && !trace.channel().equals(channel));
            if (bed.traces.size() < MOST_TRACES_A_BED
                    && bed.traces.stream().noneMatch(trace -> trace.channel().equals(channel))) {
                bed.traces.add(new Trace(
                        frame.bed(),
                        chunk,
                        settings.profiles()
                                .of(frame.bed(), channel.name(), channel.kind())
                                .analysis()
                                .despike()));
            }
            bed.traces.stream().filter(trace -> trace.channel().equals(channel)).forEach(trace -> trace.add(chunk));
        }
    }

    /** Notes whether the topics have been read to their ends. Only then is it known which beds have left. */
    void settle(boolean isCurrent) {
        long now = System.currentTimeMillis();
        if (isCurrent) {
            beds.values().removeIf(bed -> bed.expire(now - settings.forgetAfterMicros() / 1000));
        }
        watched.values().removeIf(bed -> now - bed.askedMillis > WATCHED_MILLIS);
        current = isCurrent;
    }

    boolean isCurrent() {
        return current;
    }

    /** Bed 2 comes before bed 10. */
    Overview overview(boolean keepsUp) {
        long now = System.currentTimeMillis();
        boolean wasCurrent = current;
        SortedMap<String, BedView.Summary> inOrder = new TreeMap<>();
        beds.forEach((name, bed) -> inOrder.put(
                DIGITS.matcher(name)
                                .replaceAll(
                                        number -> "0".repeat(18 - number.group().length()) + number.group())
                        + '\0'
                        + name,
                bed.summary(now)));
        return new Overview(wasCurrent, !keepsUp, List.copyOf(inOrder.values()));
    }

    Optional<BedView.Detail> detail(String bed, String channel) {
        return Optional.ofNullable(beds.get(bed)).map(view -> view.detail(channel, System.currentTimeMillis()));
    }

    /** A bed's traces, ECG first. They are gathered from the first asking on. */
    List<Trace> traces(String bed) {
        Watched asked = watched.computeIfAbsent(bed, unused -> new Watched());
        asked.askedMillis = System.currentTimeMillis();
        return asked.traces.stream()
                .sorted(Comparator.comparing(trace -> trace.channel().kind()))
                .toList();
    }
}
