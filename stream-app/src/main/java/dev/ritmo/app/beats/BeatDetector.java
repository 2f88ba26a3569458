package dev.ritmo.app.beats;

import static dev.ritmo.app.state.LeadEnvelope.INSTANT_MICROS;
import static java.util.Objects.requireNonNull;

import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.BeatsState;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.BeatSearch;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.morphology.BeatClassifier;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Seeks a bed's heartbeats in the newest second of all its ECG leads together. It publishes each beat once, and writes
 * the intervals to the track of an RR channel, as a {@link BeatTrain}.
 */
public final class BeatDetector {

    /** A peak nearer the leads' end than this may be a P wave, so it is left for the next second. */
    private static final long UNSETTLED_MICROS = 500_000;

    /** How far apart two searches may put the same beat, or two leads' clocks the same time. */
    private static final long SLACK_MICROS = 100_000;

    /** A search begins this long before what is new, so that a T wave is seen beside its complex. */
    private static final long OVERLAP_MICROS = 700_000;

    /** The beats of so long a time show the usual interval. */
    private static final long RHYTHM_MICROS = 8 * Micros.SECOND;

    /** Beats that are alike vouch for the signal until this long after the last. */
    private static final long ALIKE_FOR_MICROS = 900_000;

    private static final long REFRACTORY_MICROS = (long) (BeatSearch.REFRACTORY_SECONDS * Micros.SECOND);

    private final String bed;
    private final Track track;
    private final Map<String, LeadEnvelope> leads;
    private final List<Long> recentMicros;
    private final LeadTiming timing;
    private final BeatLabels labels;
    private long lastBeatMicros;

    /** Whether every moment since the last beat has been readable, so that the time to the next is an interval. */
    private boolean unbroken;

    /** Carries on a search that writes to that track. */
    public BeatDetector(String bed, Track track, BeatsState.Search state, BeatLabels labels) {
        this.labels = labels;
        this.bed = bed;
        this.track = track;
        this.leads = new TreeMap<>(state.leads());
        this.recentMicros = new ArrayList<>(state.recentMicros());
        this.timing = new LeadTiming(state.reference(), state.agreement());
        this.lastBeatMicros = state.lastBeatMicros();
        this.unbroken = state.unbroken();
    }

    /** Starts a search on a new track, and so places that track that its seconds end as their beats become settled. */
    public static BeatDetector start(String bed, Track track, BeatLabels labels) {
        track.shift(-UNSETTLED_MICROS);
        return new BeatDetector(
                bed,
                track,
                new BeatsState.Search(Map.of(), track.headMicros(), List.of(), false, "", Map.of()),
                labels);
    }

    /** Returns the state, which is valid until the next change. */
    public BeatsState.Search save() {
        return new BeatsState.Search(
                leads, lastBeatMicros, recentMicros, unbroken, timing.reference(), timing.agreement());
    }

    /** Says whether any lead is being searched. */
    public boolean hasLeads() {
        return !leads.isEmpty();
    }

    /** Says whether an envelope is on the track's clock, and follows on from it or from a gap of at most so long. */
    public boolean meets(LeadEnvelope lead, long maxGapMicros) {
        return lead.endMicros() > track.headMicros() - (lead.endMicros() - lead.startMicros())
                && lead.startMicros() < track.headMicros() + maxGapMicros;
    }

    /** Takes a lead's latest envelope. */
    public void offer(String lead, LeadEnvelope envelope) {
        leads.put(lead, envelope);
    }

    /** Leaves a lead out until it offers another. */
    public void drop(String lead) {
        leads.remove(lead);
    }

    /**
     * Searches as far as every lead has got. A lead that is more than a second behind is left out.
     *
     * @param last whether nothing more will come, so that the very end is as settled as it will be
     * @param grew is called after each slot that the track gains
     * @return the beats that were found, if any were
     */
    public Optional<BeatsEvent> advance(boolean last, Runnable grew) {
        long newest =
                leads.values().stream().mapToLong(LeadEnvelope::endMicros).max().orElse(0);
        leads.values().removeIf(lead -> newest - lead.endMicros() > (last ? 0 : Micros.SECOND) + SLACK_MICROS);
        long earliest = Long.MIN_VALUE;
        long end = Long.MAX_VALUE;
        for (LeadEnvelope lead : leads.values()) {
            earliest = Math.max(earliest, lead.startMicros());
            end = Math.min(end, lead.endMicros());
        }
        long until = end - (last ? 0 : UNSETTLED_MICROS);
        if (leads.isEmpty() || until - track.headMicros() <= BeatTrain.SLOT_MICROS / 2 || end <= earliest) {
            return Optional.empty();
        }
        long start = earliest
                + Math.max(0, track.headMicros() - OVERLAP_MICROS - earliest) / INSTANT_MICROS * INSTANT_MICROS;
        int length = (int) ((end - start) / INSTANT_MICROS);
        Map<String, BeatSearch.Part> searched = timing.inStep(partsFrom(start), length);
        BeatSearch search = new BeatSearch(List.copyOf(searched.values()), length, beatsBefore(start));
        // The leads' clocks drift, and the RR channel's follows them.
        track.shift((long) Math.IEEEremainder((double) (until - track.headMicros()), BeatTrain.SLOT_MICROS));
        Stretch stretch = new Stretch(search, searched, start, new ArrayList<>(), new ArrayList<>());
        extend(stretch, until, grew);
        return stretch.times().isEmpty()
                ? Optional.empty()
                : Optional.of(new BeatsEvent(
                        Event.idOf(
                                "beats",
                                bed,
                                track.firstMicros(),
                                stretch.times().get(0)),
                        bed,
                        track.channel().name(),
                        List.copyOf(searched.keySet()),
                        stretch.times(),
                        stretch.classes()));
    }

    /** One search, and the beats that have been taken from it. */
    private record Stretch(
            BeatSearch search,
            Map<String, BeatSearch.Part> leads,
            long startMicros,
            List<Instant> times,
            List<BeatsEvent.BeatClass> classes) {}

    private Map<String, BeatSearch.Part> partsFrom(long start) {
        Map<String, BeatSearch.Part> parts = new TreeMap<>();
        leads.forEach((name, lead) -> parts.put(
                name, new BeatSearch.Part(lead.envelope(), (int) ((start - lead.startMicros()) / INSTANT_MICROS))));
        return parts;
    }

    private int[] beatsBefore(long start) {
        recentMicros.removeIf(time -> time < start - RHYTHM_MICROS);
        return recentMicros.stream()
                .mapToInt(time -> (int) ((time - start) / INSTANT_MICROS))
                .filter(instant -> instant < 0)
                .toArray();
    }

    /** Fills the track's slots up to a time. */
    private void extend(Stretch stretch, long until, Runnable grew) {
        Deque<Long> found = new ArrayDeque<>();
        for (double instant : stretch.search().beats()) {
            found.add(stretch.startMicros() + Math.round(instant * INSTANT_MICROS / 1000) * 1000);
        }
        long from = track.headMicros() - SLACK_MICROS;
        for (long head = track.headMicros(); head < until; head = track.headMicros()) {
            while (!found.isEmpty() && found.element() < Math.max(from, lastBeatMicros + REFRACTORY_MICROS)) {
                found.remove();
            }
            double slot = emptySlot(stretch, head);
            unbroken &= slot == 0;
            if (!found.isEmpty() && found.element() < head + BeatTrain.SLOT_MICROS) {
                slot = take(stretch, found.remove(), slot);
            }
            track.add(slot);
            grew.run();
        }
    }

    /** Takes a peak in a slot that would otherwise hold {@code empty}, and returns what the slot holds. */
    private double take(Stretch stretch, long atMicros, double empty) {
        double interval = (double) (atMicros - lastBeatMicros) / Micros.SECOND;
        Optional<BeatsEvent.BeatClass> beat = labels.classify(viewsAt(stretch, atMicros), atMicros, interval, track);
        if (beat.isEmpty()) {
            return empty;
        }
        boolean closesInterval = unbroken && interval <= Chunk.LONGEST_INTERVAL_SECONDS;
        unbroken = empty == 0;
        lastBeatMicros = atMicros;
        recentMicros.add(atMicros);
        stretch.times().add(Micros.toInstant(atMicros));
        stretch.classes().add(beat.get());
        return Double.isNaN(empty) ? empty : closesInterval ? interval : Beats.FIRST;
    }

    private List<BeatClassifier.View> viewsAt(Stretch stretch, long atMicros) {
        List<BeatClassifier.View> views = new ArrayList<>();
        stretch.leads().forEach((name, part) -> {
            LeadEnvelope lead = requireNonNull(leads.get(name));
            double noise = part.noiseAt((int) ((atMicros - stretch.startMicros()) / INSTANT_MICROS));
            if (lead.wave() != null && !Double.isNaN(noise)) {
                views.add(new BeatClassifier.View(
                        name, lead.wave(), (double) (atMicros - lead.startMicros()) / INSTANT_MICROS, noise));
            }
        });
        return views;
    }

    /** What a slot holds if it has no beat. One lost instant in it is enough to hide the edge of a complex. */
    private double emptySlot(Stretch stretch, long atMicros) {
        BeatSearch search = stretch.search();
        int first = (int) Math.floorDiv(atMicros - stretch.startMicros(), INSTANT_MICROS);
        for (int instant = first; instant < first + BeatTrain.SLOT_MICROS / INSTANT_MICROS; instant++) {
            if (search.isLost(instant)) {
                return Beats.LOST;
            }
        }
        boolean amongLikeBeats = labels.areAlike() && atMicros - lastBeatMicros < ALIKE_FOR_MICROS;
        return search.isReadable(first) || (amongLikeBeats && search.isDiscernible(first)) ? 0 : Double.NaN;
    }
}
