package dev.ritmo.app.clock;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Micros;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts one channel's chunks on its {@link Track}.
 *
 * <p>A chunk is one of five things: the next; a repeat; early, and so held until the hole before it is filled or given
 * up; late; or a stranger to the track, and so held among the {@link Challengers}. No one chunk can move the clock by
 * more than the grace period, and every chunk ends on the track, as a repeat, or refused.
 */
public final class SampleClock {

    /** Receives what the clock decides. */
    public interface Sink {
        /** Returns how many samples a track of that channel must keep. */
        int memory(Channel channel);

        /** A new track begins. The cause is what changed, or null for the channel's first. */
        void started(Track track, @Nullable String cause);

        /** Samples from the device are about to go on the track. */
        void heard(Track track);

        /** The track has one more sample, from the device or in a gap. */
        void grew(Track track);

        /** A chunk held nothing new. */
        void repeated();

        /** A chunk of the frame with that number cannot be used. */
        void refused(long frame, Refusal cause, String detail);
    }

    /** The clock's state. */
    public record Saved(
            Track.@Nullable Saved track,
            int[] fingerprints,
            List<Arrival.Saved> early,
            List<Arrival.Saved> challengers,
            @Nullable Long lastSequence,
            long lastSpanMicros) {}

    /** This many chunks must lie past the grace period before a hole is given up, so that one stray cannot do it. */
    private static final int WITNESSES = 2;

    /** Held chunks are bounded, whatever their timestamps. */
    private static final int MOST_HELD = 512;

    /** A shorter overlap could equal the track by chance. */
    private static final int FEWEST_TO_PROVE_OVERLAP = 3;

    private final ClockSettings settings;
    private final Sink sink;
    private final Fingerprints seen = new Fingerprints();
    private final List<Arrival> early = new ArrayList<>();
    private final Challengers challengers;
    private @Nullable Track track;
    private @Nullable Long lastSequence;
    private long lastSpanMicros;

    /** Creates the clock of a channel that has sent nothing yet. */
    public SampleClock(ClockSettings settings, Sink sink) {
        this.settings = settings;
        this.sink = sink;
        this.challengers = new Challengers(settings.graceMicros());
    }

    /** Returns the track, once there is one. */
    public @Nullable Track track() {
        return track;
    }

    /** Takes a chunk of at least one sample, from the frame with that number. */
    public void offer(Chunk chunk, long frame) {
        Arrival arrival = Arrival.of(chunk, frame);
        if (seen.isLatest(arrival.fingerprint()) || isHeld(arrival)) {
            sink.repeated();
        } else {
            place(arrival);
        }
    }

    /** Stops waiting: every held chunk goes on the track or is refused. */
    public void flush() {
        if (!challengers.held().isEmpty() && (track == null || challengers.areSeveral())) {
            restart();
        }
        refuseChallengers();
        closeHoles();
    }

    /** Says whether a chunk would leave no hole after the latest that the clock has, on its track or held. */
    public boolean reaches(Chunk chunk) {
        long slack = Math.max(
                chunk.precisionMicros() - 1,
                Math.min(settings.toleranceMicros(), (chunk.endMicros() - chunk.startMicros()) / 2));
        long from = chunk.startMicros() - slack;
        return (track != null && track.headMicros() >= from)
                || Stream.concat(early.stream(), challengers.held().stream())
                        .anyMatch(held -> held.chunk().endMicros() >= from);
    }

    /** Says whether any chunk is held. */
    public boolean isHolding() {
        return !early.isEmpty() || !challengers.held().isEmpty();
    }

    /** Returns the numbers of the frames that have a chunk held here. */
    public LongStream heldFrames() {
        return Stream.concat(early.stream(), challengers.held().stream()).mapToLong(Arrival::frame);
    }

    private boolean isHeld(Arrival arrival) {
        return isHolding()
                && Stream.concat(early.stream(), challengers.held().stream())
                        .anyMatch(held -> held.fingerprint() == arrival.fingerprint());
    }

    private void place(Arrival arrival) {
        Track current = track;
        if (current == null || !current.channel().equals(arrival.chunk().channel())) {
            challenge(arrival);
            return;
        }
        long offset = arrival.startMicros() - current.headMicros();
        if (offset > Math.max(settings.maxGapMicros(), tolerance(current, arrival))) {
            challenge(arrival);
        } else if (offset > tolerance(current, arrival)) {
            holdEarly(current, arrival);
        } else if (join(current, arrival, passed -> lateOrSetBack(current, passed))) {
            refuseChallengers();
            drain(current);
            refuseOvertaken(current);
        }
    }

    /**
     * At most half a chunk, or a lost chunk could pass for jitter. A sequence number settles that question, and then
     * the whole tolerance applies, or none. A coarse timestamp may be off by anything less than its step.
     */
    private long tolerance(Track current, Arrival arrival) {
        long tolerance = Math.min(settings.toleranceMicros(), Math.max(lastSpanMicros, arrival.spanMicros()) / 2);
        Long sequence = arrival.sequence();
        if (sequence != null && lastSequence != null && sequence > lastSequence) {
            tolerance = sequence == lastSequence + 1 ? settings.toleranceMicros() : 0;
        }
        long sample = current.channel().micros(1);
        return Math.max(Math.max(tolerance, sample / 2), arrival.chunk().precisionMicros() - sample);
    }

    /** Adds what is new in a chunk that is not early, and says whether anything was. */
    private boolean join(Track current, Arrival arrival, Consumer<Arrival> ifPassed) {
        double[] samples = arrival.chunk().samples();
        long offset = arrival.startMicros() - current.headMicros();
        long back = current.samplesIn(-offset);
        boolean onTime = -offset <= tolerance(current, arrival);
        if ((!onTime || arrival.chunk().precisionMicros() > 0) && seen.contains(arrival.fingerprint())) {
            sink.repeated();
            return false;
        }
        long overlap = onTime ? overlapWithinTolerance(current, samples, back) : overlap(current, samples, back);
        if (overlap >= samples.length) {
            if (current.holds(samples, overlap)) {
                sink.repeated();
            } else {
                ifPassed.accept(arrival);
            }
            return false;
        }
        current.reanchor(offset + current.channel().micros(overlap), arrival.spanMicros());
        sink.heard(current);
        for (int i = (int) overlap; i < samples.length; i++) {
            append(current, samples[i]);
        }
        seen.add(arrival.fingerprint());
        lastSequence = arrival.sequence();
        lastSpanMicros = arrival.spanMicros();
        return true;
    }

    /** A slightly early timestamp is jitter, unless the samples prove an overlap. A constant stretch proves nothing. */
    private static long overlapWithinTolerance(Track current, double[] samples, long back) {
        boolean proven =
                back >= FEWEST_TO_PROVE_OVERLAP && current.holds(samples, back) && !current.holds(samples, back - 1);
        return proven ? back : 0;
    }

    /** The overlap nearest to the timestamp's at which the samples agree, or failing that the timestamp's. */
    private long overlap(Track current, double[] samples, long back) {
        for (long slip = 0; slip <= current.samplesIn(settings.toleranceMicros()); slip++) {
            if (current.holds(samples, back + slip)) {
                return back + slip;
            }
            if (back - slip >= FEWEST_TO_PROVE_OVERLAP && current.holds(samples, back - slip)) {
                return back - slip;
            }
        }
        return back;
    }

    /** New samples for a time that the track has passed: late, or else the device's clock was set back. */
    private void lateOrSetBack(Track current, Arrival arrival) {
        long beforeStart = current.originMicros() - arrival.startMicros();
        if (current.isInGap(arrival.chunk()) || (beforeStart > 0 && beforeStart <= settings.maxGapMicros())) {
            refuse(arrival);
        } else {
            challenge(arrival);
        }
    }

    private void append(Track current, double sample) {
        current.add(sample);
        sink.grew(current);
    }

    private void holdEarly(Track current, Arrival arrival) {
        early.add(arrival);
        early.sort(Comparator.comparingLong(Arrival::startMicros));
        while (early.size() > MOST_HELD
                || (early.size() >= WITNESSES && isPastGrace(current, early.get(early.size() - WITNESSES)))) {
            closeHole(current);
        }
    }

    private boolean isPastGrace(Track current, Arrival arrival) {
        return arrival.startMicros() - current.headMicros() > settings.graceMicros();
    }

    private void drain(Track current) {
        while (!early.isEmpty()
                && early.get(0).startMicros() - current.headMicros() <= tolerance(current, early.get(0))) {
            join(current, early.remove(0), this::refuse);
        }
    }

    /** A chunk still far ahead, when the track has gone on without it, had a wrong timestamp. */
    private void refuseOvertaken(Track current) {
        while (!early.isEmpty() && isPastGrace(current, early.get(early.size() - 1))) {
            refuse(early.remove(early.size() - 1));
        }
    }

    private void closeHole(Track current) {
        Arrival next = early.remove(0);
        long missing = current.samplesIn(next.startMicros() - current.headMicros());
        current.markGap(missing);
        for (long i = 0; i < missing; i++) {
            append(current, Double.NaN);
        }
        lastSequence = null;
        join(current, next, this::refuse);
        drain(current);
    }

    private void closeHoles() {
        while (track != null && !early.isEmpty()) {
            closeHole(track);
        }
    }

    private void challenge(Arrival arrival) {
        if (seen.contains(arrival.fingerprint())) {
            sink.repeated();
            return;
        }
        if (!challengers.agreeWith(arrival)) {
            // Before the first track there is nothing to prefer to them, unless they are too few to be sure of.
            if (track == null && challengers.areSeveral()) {
                restart();
                place(arrival);
                return;
            }
            refuseChallengers();
        }
        challengers.add(arrival);
        boolean convincing = challengers.spanGrace() && (track == null || challengers.areSeveral());
        if (convincing || challengers.held().size() > MOST_HELD) {
            restart();
        }
    }

    private void restart() {
        List<Arrival> arrivals = challengers.take();
        closeHoles();
        Chunk first = arrivals.get(0).chunk();
        String cause = track == null ? null : difference(track.channel(), first.channel());
        Track fresh = new Track(first.channel(), first.startMicros(), sink.memory(first.channel()));
        track = fresh;
        lastSequence = null;
        sink.started(fresh, cause);
        arrivals.forEach(this::place);
    }

    private void refuseChallengers() {
        if (!challengers.held().isEmpty()) {
            challengers.take().forEach(this::refuse);
        }
    }

    private void refuse(Arrival arrival) {
        Channel channel = arrival.chunk().channel();
        String what = "channel '" + channel.name() + "' at " + Micros.toInstant(arrival.startMicros());
        if (track == null) {
            sink.refused(arrival.frame(), Refusal.STRAY, what + " does not agree with the frames after it");
        } else if (!channel.equals(track.channel())) {
            String change = difference(track.channel(), channel);
            sink.refused(arrival.frame(), Refusal.STRAY, what + " has a new " + change + " that no other frames share");
        } else {
            long behind = track.headMicros() - arrival.startMicros();
            Refusal cause = behind > 0 && behind < Micros.of(Duration.ofHours(1)) ? Refusal.LATE : Refusal.STRAY;
            sink.refused(
                    arrival.frame(), cause, what + ", but its clock is at " + Micros.toInstant(track.headMicros()));
        }
    }

    private static String difference(Channel old, Channel now) {
        if (old.rateHz() != now.rateHz()) {
            return "rate";
        }
        if (!old.unit().equals(now.unit())) {
            return "unit";
        }
        return old.kind() != now.kind() ? "kind" : "clock";
    }

    /** Returns a copy of the clock's state. */
    public Saved save() {
        return new Saved(
                track == null ? null : track.save(),
                seen.toArray(),
                early.stream().map(Arrival::save).toList(),
                challengers.held().stream().map(Arrival::save).toList(),
                lastSequence,
                lastSpanMicros);
    }

    /** Gives a new clock a saved state. The sink is told nothing. */
    public void restore(Saved saved) {
        Track.Saved savedTrack = saved.track();
        track = savedTrack == null ? null : Track.restore(savedTrack, sink.memory(savedTrack.channel()));
        Arrays.stream(saved.fingerprints()).forEach(seen::add);
        saved.early().stream().map(Arrival::restore).forEach(early::add);
        saved.challengers().stream().map(Arrival::restore).forEach(challengers::add);
        lastSequence = saved.lastSequence();
        lastSpanMicros = saved.lastSpanMicros();
    }
}
