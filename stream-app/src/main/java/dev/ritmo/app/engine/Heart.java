package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Track;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.BeatSearch;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.beats.Envelope;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A bed's heartbeats. It seeks them in the latest windows of all its ECG leads together, publishes each once, and keeps
 * an RR channel of them, which has windows of its own.
 */
final class Heart {

    /** One lead's latest window. */
    record Sighting(long endMicros, long hopMicros, Envelope envelope) {

        long startMicros() {
            return endMicros - envelope.height().length * INSTANT_MICROS;
        }
    }

    record Saved(
            Map<String, Sighting> leads,
            Track.Saved track,
            Windows.Saved windows,
            long lastBeatMicros,
            boolean unbroken) {}

    static final long INSTANT_MICROS = Micros.SECOND / Envelope.RATE_HZ;

    /** A peak nearer a window's end than this may be a P wave, so it is left for the next window. */
    private static final long UNSETTLED_MICROS = 500_000;

    /** How far apart two windows may put the same beat, or two leads' clocks the same time. */
    private static final long SLACK_MICROS = 100_000;

    private static final long REFRACTORY_MICROS = (long) (BeatSearch.REFRACTORY_SECONDS * Micros.SECOND);

    private final String bed;

    private final Track track;
    private final Windows windows;
    private final Map<String, Sighting> leads = new TreeMap<>();
    private long lastBeatMicros;

    /**
     * Whether every moment since the last beat has been readable, so that the time from it to the next is an interval.
     */
    private boolean unbroken;

    private Heart(String bed, Profile profile, Track track, MeasuresEvent.@Nullable Restart restart) {
        this.bed = bed;

        this.track = track;
        this.windows = new Windows(bed, track, profile, restart);
    }

    /** Starts an RR channel with a lead's window, so placed that its own windows end as their beats become settled. */
    static Heart start(String bed, String channel, Profile profile, Sighting first, boolean isRestart) {
        Track track = new Track(BeatTrain.channel(channel), first.startMicros(), memory(profile));
        track.shift(-unsettled(first));
        Heart heart = new Heart(
                bed,
                profile,
                track,
                isRestart ? new MeasuresEvent.Restart("clock", Micros.toInstant(first.startMicros())) : null);
        heart.lastBeatMicros = track.headMicros();
        return heart;
    }

    static Heart restore(String bed, Profile profile, Saved saved) {
        Heart heart = new Heart(bed, profile, Track.restore(saved.track(), memory(profile)), null);
        heart.windows.restore(saved.windows());
        heart.leads.putAll(saved.leads());
        heart.lastBeatMicros = saved.lastBeatMicros();
        heart.unbroken = saved.unbroken();
        return heart;
    }

    Saved save() {
        return new Saved(leads, track.save(), windows.save(), lastBeatMicros, unbroken);
    }

    String channel() {
        return track.channel().name();
    }

    long headMicros() {
        return track.headMicros();
    }

    boolean hasLeads() {
        return !leads.isEmpty();
    }

    /** Says whether a window is on the RR channel's clock, and follows on from it or from a gap of at most so long. */
    boolean meets(Sighting sighting, long maxGapMicros) {
        return sighting.endMicros() > headMicros() - (sighting.endMicros() - sighting.startMicros())
                && sighting.startMicros() < headMicros() + maxGapMicros;
    }

    void see(String lead, Sighting sighting) {
        leads.put(lead, sighting);
    }

    void lose(String lead) {
        leads.remove(lead);
    }

    /**
     * Searches as far as every lead has got. A lead that is more than a hop behind is left out.
     *
     * @param last whether nothing more will come, so that the very end is as settled as it will be
     */
    void advance(boolean last, Consumer<BeatsEvent> beats, Consumer<Report> reports) {
        long newest =
                leads.values().stream().mapToLong(Sighting::endMicros).max().orElse(0);
        leads.values().removeIf(lead -> newest - lead.endMicros() > (last ? 0 : lead.hopMicros()) + SLACK_MICROS);
        if (leads.isEmpty()) {
            return;
        }
        long start =
                leads.values().stream().mapToLong(Sighting::startMicros).max().orElseThrow();
        long end = leads.values().stream().mapToLong(Sighting::endMicros).min().orElseThrow();
        long until = end
                - (last
                        ? 0
                        : leads.values().stream()
                                .mapToLong(Heart::unsettled)
                                .min()
                                .orElseThrow());
        if (until - headMicros() <= BeatTrain.SLOT_MICROS / 2 || end <= start) {
            return;
        }
        BeatSearch search = new BeatSearch(
                leads.values().stream()
                        .map(lead -> new BeatSearch.Part(
                                lead.envelope(), (int) ((start - lead.startMicros()) / INSTANT_MICROS)))
                        .toList(),
                (int) ((end - start) / INSTANT_MICROS));
        // The leads' clocks drift, and the RR channel's follows them.
        track.shift((long) Math.IEEEremainder((double) (until - headMicros()), BeatTrain.SLOT_MICROS));
        List<Instant> times = extend(search, start, until, reports);
        if (!times.isEmpty()) {
            beats.accept(new BeatsEvent(
                    Event.idOf("beats", bed, track.firstMicros(), times.get(0)),
                    bed,
                    channel(),
                    List.copyOf(leads.keySet()),
                    times));
        }
    }

    /** Fills the RR channel's slots up to a time, and returns the beats in them. */
    private List<Instant> extend(BeatSearch search, long start, long until, Consumer<Report> reports) {
        long from = headMicros() - SLACK_MICROS;
        Deque<Long> found = Arrays.stream(search.beats())
                .mapToObj(instant -> start + Math.round(instant * INSTANT_MICROS / 1000) * 1000)
                .filter(time -> time >= from)
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<Instant> times = new ArrayList<>();
        while (headMicros() < until) {
            boolean readable = search.isReadable((int) Math.floorDiv(headMicros() - start, INSTANT_MICROS));
            unbroken &= readable;
            double slot = readable ? 0 : Double.NaN;
            found.removeIf(time -> time < lastBeatMicros + REFRACTORY_MICROS);
            if (!found.isEmpty() && found.element() < headMicros() + BeatTrain.SLOT_MICROS) {
                double interval = (double) (found.element() - lastBeatMicros) / Micros.SECOND;
                slot += unbroken && interval <= Chunk.LONGEST_INTERVAL_SECONDS ? interval : Beats.FIRST;
                unbroken = readable;
                lastBeatMicros = found.remove();
                times.add(Micros.toInstant(lastBeatMicros));
            }
            track.add(slot);
            windows.cutDue(reports);
        }
        return times;
    }

    /** Without overlap, there is no next window to leave anything for. */
    private static long unsettled(Sighting sighting) {
        return Math.max(
                0,
                Math.min(UNSETTLED_MICROS, (sighting.endMicros() - sighting.startMicros() - sighting.hopMicros()) / 2));
    }

    private static int memory(Profile profile) {
        return (int) Windows.length(profile, BeatTrain.RATE_HZ);
    }
}
