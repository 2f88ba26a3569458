package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.beats.BeatDetector;
import dev.ritmo.app.beats.BeatLabels;
import dev.ritmo.app.beats.BeatTrain;
import dev.ritmo.app.changes.SharedChanges;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.leads.LeadComparison;
import dev.ritmo.app.state.BeatsState;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The life of a bed's derived RR channel: it comes with the first seconds of ECG, follows the leads' clock, and goes with
 * the last lead.
 */
final class DerivedChannel {

    /** The detector writes the track, and the stages read it. */
    private record Running(BeatDetector detector, BeatLabels labels, Track track, IntervalStages stages) {
        String name() {
            return track.channel().name();
        }
    }

    private static final String USUAL_NAME = "RR";
    private static final String OTHER_NAME = "RR (from ECG)";

    private final String bed;
    private final EngineSettings settings;
    private final Set<String> devicesChannels;
    private final BedAlerts alerts;
    private final Consumer<Output> output;
    private @Nullable Running running;

    /** {@code devicesChannels} is a live view of the names that the bed's own channels have. */
    DerivedChannel(
            String bed,
            EngineSettings settings,
            Set<String> devicesChannels,
            BedAlerts alerts,
            Consumer<Output> output) {
        this.bed = bed;
        this.settings = settings;
        this.devicesChannels = devicesChannels;
        this.alerts = alerts;
        this.output = output;
    }

    /** Takes the reports of one time. */
    void observe(List<Report> reports) {
        boolean any = false;
        for (Report report : reports) {
            Report.Second second = report.second();
            if (second != null && second.lead() != null) {
                offer(report.channel(), second.lead());
                any = true;
            }
        }
        if (any) {
            advance(false);
        }
    }

    /** Searches what the leads have had since their last seconds, as nothing more is coming. */
    void flush(Map<String, ChannelMonitor> channels, LeadComparison leads) {
        channels.forEach((name, channel) -> channel.lastEnvelope().ifPresent(envelope -> {
            if (running != null && running.detector().meets(envelope, 0) && !leads.isDetached(name)) {
                running.detector().offer(name, envelope);
            }
        }));
        advance(true);
        if (running != null) {
            running.stages().lastWord().ifPresent(this::report);
            alerts.endOfSignal(running.track().headMicros());
        }
    }

    /** Forgets the shapes of a lead that has left, or has another unit. */
    void forget(String lead) {
        if (running != null) {
            running.labels().forget(lead);
        }
    }

    /** Leaves out a lead that has fallen silent, restarted or gone. */
    void drop(String lead) {
        if (running != null && running.detector().hasLeads()) {
            running.detector().drop(lead);
            if (!running.detector().hasLeads()) {
                output.accept(new Output.Stale(running.name()));
            }
        }
    }

    /** Gives up its name to a channel that a device is about to send. It starts again under the other. */
    void yieldName(String name) {
        if (running != null && running.name().equals(name)) {
            end(0);
        }
    }

    /** Ends the channel and its episodes, so long after its last beat was sought. */
    void end(long afterMicros) {
        if (running != null) {
            alerts.forget(running.name(), running.track().headMicros() + afterMicros);
            output.accept(new Output.Stale(running.name()));
            running = null;
        }
    }

    /** Ends the channel if the settings now seek beats in none of the bed's leads. */
    void retireUnlessFedBy(Map<String, ChannelMonitor> channels) {
        if (running != null
                && channels.values().stream().filter(ChannelMonitor::isLead).allMatch(ChannelMonitor::hidesBeats)) {
            alerts.retire(running.name(), running.track().headMicros());
            running = null;
        }
    }

    @Nullable
    BeatsState save() {
        return running == null
                ? null
                : new BeatsState(
                        running.detector().save(),
                        running.labels().save(),
                        running.track().save(),
                        running.stages().save());
    }

    void restore(@Nullable BeatsState saved) {
        if (saved != null) {
            Channel channel = saved.track().channel();
            Profile profile = profile(channel.name());
            Track track = Track.restore(saved.track(), ChannelStages.memory(channel, profile));
            BeatLabels labels = new BeatLabels(Objects.requireNonNullElse(saved.labels(), BeatLabels.NEW));
            running = new Running(
                    new BeatDetector(bed, track, saved.search(), labels),
                    labels,
                    track,
                    new IntervalStages(
                            bed,
                            track,
                            profile,
                            saved.stages(),
                            new IntervalStages.Derived(labels, alerts::pulseRate)));
        }
    }

    /** A lead on a clock of its own is left out while the channel has others. */
    private void offer(String lead, LeadEnvelope envelope) {
        boolean meets = running != null
                && running.detector().meets(envelope, settings.clock().maxGapMicros());
        if (running != null && !meets) {
            running.detector().drop(lead);
            if (running.detector().hasLeads()) {
                return;
            }
        }
        if (running == null || !meets) {
            running = start(envelope.startMicros());
        }
        running.detector().offer(lead, envelope);
    }

    private Running start(long firstMicros) {
        Channel channel = BeatTrain.channel(running == null ? freeName() : running.name());
        Profile profile = profile(channel.name());
        Track track = new Track(channel, firstMicros, ChannelStages.memory(channel, profile));
        // The patient's shapes outlast a step of the clock.
        BeatLabels labels = running == null
                ? new BeatLabels(BeatLabels.NEW)
                : running.labels().onNewTrack();
        BeatDetector detector = BeatDetector.start(bed, track, labels);
        MeasuresEvent.Restart restart =
                running == null ? null : new MeasuresEvent.Restart("clock", Micros.toInstant(firstMicros));
        alerts.receiving(channel.name(), Kind.RR, track.headMicros());
        return new Running(
                detector,
                labels,
                track,
                new IntervalStages(
                        bed,
                        track,
                        profile,
                        StagesState.fresh(null, restart),
                        new IntervalStages.Derived(labels, alerts::pulseRate)));
    }

    private void advance(boolean last) {
        if (running != null) {
            ChannelStages stages = running.stages();
            running.detector().advance(last, () -> stages.advance(this::report)).ifPresent(this::publish);
        }
    }

    private void report(Report report) {
        List<Report.Windowed> windows = Report.windowsOf(List.of(report));
        for (Report.Windowed window : windows) {
            publish(window.event());
            window.changes()
                    .forEach(change -> publish(SharedChanges.eventOf(bed, List.of(change), report.endMicros())));
        }
        alerts.observe(windows.stream().map(Report.Windowed::event).toList(), Report.observationsOf(List.of(report)));
    }

    private void publish(Event event) {
        output.accept(new Output.Publish(event));
    }

    private String freeName() {
        return Stream.concat(Stream.of(USUAL_NAME), Stream.iterate(OTHER_NAME, name -> name + "'"))
                .filter(name -> !devicesChannels.contains(name))
                .findFirst()
                .orElseThrow();
    }

    private Profile profile(String name) {
        return settings.profiles().of(bed, name, Kind.RR);
    }
}
