package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.beats.BeatTrain;
import dev.ritmo.app.changes.SharedChanges;
import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.clock.SampleClock;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.leads.LeadComparison;
import dev.ritmo.app.state.BedState;
import dev.ritmo.app.state.ChannelState;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StateFormat;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apiguardian.api.API;

/**
 * The monitor of one bed.
 *
 * <p>A frame's chunks go to their channels. There a {@link SampleClock} puts them on a track, which {@link WaveformStages}
 * or {@link IntervalStages} turn into reports. {@link BedStages} takes those in order of time. Only {@link #elapse} knows
 * of the wall clock, so the same samples give the same events whatever the frame size, the speed, or the number of times
 * that the engine was saved and restored.
 */
@API(status = API.Status.STABLE)
public final class BedEngine {

    private final String bed;
    private final EngineSettings settings;
    private final Consumer<Output> output;

    private final Encounters encounters = new Encounters();
    private final Map<String, ChannelMonitor> channels = new TreeMap<>();
    private final BedStages stages;
    private final BedAlerts alerts;
    private final DerivedChannel derived;
    private final Wiring wiring = new Wiring();

    /** What came with each frame that may yet be refused, by the frame's number. */
    private final Map<Long, byte[]> originals = new TreeMap<>();

    private long frames;

    /** Creates the engine of a bed that has sent nothing yet. */
    public BedEngine(String bed, EngineSettings settings, Consumer<Output> output) {
        this.bed = bed;
        this.settings = settings;
        this.output = output;
        this.alerts = new BedAlerts(
                bed,
                (channel, kind) -> settings.profiles().of(bed, channel, kind).rules(),
                this::publish);
        this.derived = new DerivedChannel(bed, settings, channels.keySet(), alerts, output);
        this.stages = new BedStages(
                new Barrier(),
                new LeadComparison(),
                derived,
                new SharedChanges(bed, this::publish),
                alerts,
                this::publish);
    }

    /** Takes a frame of this bed. {@code original} is opaque, and comes back if the frame is refused, now or later. */
    public void accept(Frame frame, byte[] original) {
        long number = frames++;
        originals.put(number, original);
        if (hopsIn(frame) > Limits.MOST_HOPS_A_FRAME) {
            wiring.refuse(
                    number,
                    Refusal.OVER_LIMIT,
                    "the frame is past a limit: its channels may span " + Limits.MOST_HOPS_A_FRAME + " hops together");
            return;
        }
        Encounters.Verdict encounter = encounters.classify(frame);
        if (encounter == Encounters.Verdict.PREVIOUS) {
            wiring.refuse(number, Refusal.LATE, "the frame belongs to the bed's previous encounter");
            return;
        }
        if (encounter == Encounters.Verdict.NEW) {
            startEncounter();
        }
        for (Chunk chunk : frame.chunks()) {
            if (chunk.endMicros() - chunk.startMicros() > Limits.LONGEST_CHUNK_MICROS) {
                wiring.refuse(
                        number,
                        Refusal.OVER_LIMIT,
                        Limits.past(chunk.channel(), "a frame may hold an hour of a channel"));
            } else {
                offer(BeatTrain.evenly(chunk), number);
            }
        }
        decide(this::mustWait);
        dropSettledOriginals();
    }

    /**
     * Lets wall-clock time pass in which the monitor was listening. Returns whether the state may have changed other
     * than by an alert.
     */
    public boolean elapse(Duration listened) {
        boolean changed = false;
        for (String name : List.copyOf(channels.keySet())) {
            ChannelMonitor channel = channel(name);
            if (channel.elapse(Micros.of(listened))) {
                output.accept(new Output.Stale(name));
                changed = true;
            }
            if (channel.overdueMicros() > settings.forgetAfterMicros()
                    && !channel.clock().isHolding()) {
                forget(name);
                changed = true;
            }
        }
        if (changed) {
            decide(this::mustWait);
            if (channels.values().stream().allMatch(ChannelMonitor::isQuiet)) {
                flush();
            }
            channels.forEach((name, channel) -> {
                if (channel.isQuiet()) {
                    derived.drop(name);
                }
            });
            dropSettledOriginals();
        }
        alerts.observeSilence(channels.entrySet().stream()
                .filter(entry -> entry.getValue().overdueMicros() > 0
                        && entry.getValue().clock().track() != null)
                .map(entry -> new BedAlerts.Silence(
                        entry.getKey(),
                        entry.getValue().headMicros(),
                        entry.getValue().overdueMicros()))
                .toList());
        return changed;
    }

    /** Decides all that was waiting for more signal, as at the end of a recording. Open episodes stay open. */
    public void finish() {
        settleAll();
        flush();
        dropSettledOriginals();
    }

    /** Says whether a frame carries on from those before it, on at least one of its channels. */
    public boolean reaches(Frame frame) {
        return frame.chunks().stream().anyMatch(chunk -> {
            ChannelMonitor channel = channels.get(chunk.channel().name());
            return channel != null && channel.clock().reaches(chunk);
        });
    }

    /** Says whether every channel has left, so that there is no state worth keeping. */
    public boolean isEmpty() {
        return channels.isEmpty();
    }

    /** Returns how many channels the bed's devices send. */
    public int channelCount() {
        return channels.size();
    }

    /** Returns the open episodes. */
    public List<BedAlerts.Active> activeAlerts() {
        return alerts.active();
    }

    /** Returns the median of each of a channel's baselines that is ready. */
    public Map<String, Double> baselines(String channel) {
        return alerts.baselines(channel);
    }

    /** Returns the whole state, in a versioned format. */
    public byte[] save() {
        Map<String, ChannelState> saved = new TreeMap<>();
        channels.forEach((name, channel) -> saved.put(name, channel.save()));
        return StateFormat.encode(new BedState(
                frames,
                encounters.save(),
                saved,
                originals,
                stages.barrier().waiting(),
                stages.changes().groups(),
                alerts.save(),
                stages.leads().save(),
                derived.save()));
    }

    /** Gives a new engine a saved state. Under other settings it keeps what still applies, and may clear episodes. */
    public void restore(byte[] state) {
        BedState snapshot = StateFormat.decode(
                bed,
                state,
                (channel, kind) -> settings.profiles().of(bed, channel, kind).hopMicros());
        frames = snapshot.frames();
        encounters.restore(snapshot.encounters());
        snapshot.channels().forEach((name, saved) -> channel(name).restore(saved));
        originals.putAll(snapshot.originals());
        derived.restore(snapshot.beats());
        snapshot.waiting().forEach(stages.barrier()::add);
        stages.leads().restore(snapshot.leads());
        stages.changes().groups().addAll(snapshot.changes());
        alerts.restore(
                snapshot.alerts(),
                channels.values().stream()
                        .mapToLong(ChannelMonitor::headMicros)
                        .max()
                        .orElse(0));
        derived.retireUnlessFedBy(channels);
    }

    private ChannelMonitor channel(String name) {
        return channels.computeIfAbsent(name, unused -> new ChannelMonitor(wiring, settings));
    }

    private long hopsIn(Frame frame) {
        long hops = 0;
        for (Chunk chunk : frame.chunks()) {
            hops += Limits.hopsIn(
                    chunk,
                    settings.profiles()
                            .of(bed, chunk.channel().name(), chunk.channel().kind()));
        }
        return hops;
    }

    private void offer(Chunk chunk, long frame) {
        if (chunk.samples().length == 0) {
            return;
        }
        Channel channel = chunk.channel();
        derived.yieldName(channel.name());
        Profile profile = settings.profiles().of(bed, channel.name(), channel.kind());
        Limits.exceededBy(chunk, profile, channels)
                .ifPresentOrElse(
                        limit -> wiring.refuse(frame, Refusal.OVER_LIMIT, limit),
                        () -> channel(channel.name()).offer(chunk, frame));
    }

    private boolean mustWait(Report report) {
        ChannelMonitor reporter = channel(report.channel());
        long reporterHead = reporter.headMicros();
        for (ChannelMonitor channel : channels.values()) {
            if (channel.isAwaited(report.endMicros(), reporterHead)) {
                return true;
            }
        }
        return reporter.isNew() && channels.values().stream().noneMatch(ChannelMonitor::isEstablished);
    }

    private void decide(Predicate<Report> mustWait) {
        stages.decide(
                mustWait,
                () -> channels.values().stream()
                        .filter(ChannelMonitor::detectsChanges)
                        .count());
    }

    /** Decides on the beats and changes that were waiting for more signal. */
    private void flush() {
        derived.flush(channels, stages.leads());
        stages.changes().flush();
    }

    private void settleAll() {
        channels.values().forEach(channel -> channel.clock().flush());
        decide(report -> false);
    }

    private void forget(String name) {
        decide(report -> false);
        alerts.forget(name, channel(name).headMicros() + settings.forgetAfterMicros());
        channels.remove(name);
        stages.leads().forget(name);
        derived.forget(name);
        derived.drop(name);
        if (!hasLeads()) {
            derived.end(settings.forgetAfterMicros());
        }
    }

    private boolean hasLeads() {
        return channels.values().stream().anyMatch(ChannelMonitor::isLead);
    }

    private void startEncounter() {
        settleAll();
        stages.changes().reset();
        alerts.reset(encounters.sinceMicros());
        derived.end(0);
        channels.keySet().forEach(name -> output.accept(new Output.Stale(name)));
        channels.keySet().forEach(stages.leads()::forget);
        channels.clear();
    }

    private void dropSettledOriginals() {
        Set<Long> held = new HashSet<>();
        for (ChannelMonitor channel : channels.values()) {
            if (channel.clock().isHolding()) {
                channel.clock().heldFrames().forEach(held::add);
            }
        }
        originals.keySet().retainAll(held);
    }

    private void publish(Event event) {
        output.accept(new Output.Publish(event));
    }

    /** Connects the channels to the bed's stages. */
    private final class Wiring implements ChannelMonitor.Bed {
        @Override
        public String name() {
            return bed;
        }

        @Override
        public void receiving(Track track) {
            alerts.receiving(track.channel().name(), track.channel().kind(), track.headMicros());
        }

        @Override
        public void restarted(Track track, String cause, boolean newUnit) {
            String channel = track.channel().name();
            // Times on the new clock cannot be ordered with those of the old.
            decide(report -> false);
            derived.drop(channel);
            if (!hasLeads()) {
                derived.end(0);
            }
            if (newUnit) {
                derived.forget(channel);
                alerts.rescale(channel, track.firstMicros());
            }
            output.accept(new Output.Restarted(channel, cause));
        }

        @Override
        public void report(Report report) {
            stages.add(report);
        }

        @Override
        public void repeated() {
            output.accept(new Output.Repeated());
        }

        @Override
        public void refuse(long frame, Refusal cause, String detail) {
            byte[] original = originals.remove(frame);
            if (original != null) {
                output.accept(new Output.Refuse(original, cause, detail));
            }
        }
    }
}
