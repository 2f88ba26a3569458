package dev.ritmo.app.engine;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.protocol.frames.Kind;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The life of a bed's derived RR channel: it comes with the first ECG window, follows the leads' clock, and goes with
 * the last lead.
 */
final class DerivedChannel {

    private static final String USUAL_NAME = "RR";
    private static final String OTHER_NAME = "RR (from ECG)";

    private final String bed;
    private final EngineSettings settings;
    private final Set<String> devicesChannels;
    private final BedAlerts alerts;
    private final Consumer<Output> output;
    private @Nullable Heart heart;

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
    void observe(List<Report> batch) {
        batch.stream()
                .filter(report -> report.sighting() != null)
                .forEach(report -> see(report.window().channel(), requireNonNull(report.sighting())));
        advance(false);
    }

    /** Searches what the leads have had since their last windows, as nothing more is coming. */
    void flush(Map<String, ChannelMonitor> channels) {
        channels.forEach((name, channel) -> channel.lastSighting().ifPresent(sighting -> {
            if (heart != null && heart.meets(sighting, 0)) {
                heart.see(name, sighting);
            }
        }));
        advance(true);
    }

    /** Leaves out a lead that has fallen silent, restarted or gone. */
    void lose(String lead) {
        if (heart != null && heart.hasLeads()) {
            heart.lose(lead);
            if (!heart.hasLeads()) {
                output.accept(new Output.Stale(heart.channel()));
            }
        }
    }

    /** Gives up its name to a channel that a device is about to send. It starts again under the other. */
    void yieldName(String name) {
        if (heart != null && heart.channel().equals(name)) {
            end(0);
        }
    }

    /** Ends the channel and its episodes, so long after its last beat was sought. */
    void end(long afterMicros) {
        if (heart != null) {
            alerts.forget(heart.channel(), heart.headMicros() + afterMicros);
            output.accept(new Output.Stale(heart.channel()));
            heart = null;
        }
    }

    /** Ends the channel if the settings now seek beats in none of the bed's leads. */
    void retireUnlessFedBy(Map<String, ChannelMonitor> channels) {
        if (heart != null
                && channels.values().stream().filter(ChannelMonitor::isLead).allMatch(ChannelMonitor::hidesBeats)) {
            alerts.retire(heart.channel(), heart.headMicros());
            heart = null;
        }
    }

    Heart.@Nullable Saved save() {
        return heart == null ? null : heart.save();
    }

    void restore(Heart.@Nullable Saved saved) {
        heart = saved == null
                ? null
                : Heart.restore(bed, profile(saved.track().channel().name()), saved);
    }

    /** A lead on a clock of its own is not heard while the channel has others. */
    private void see(String lead, Heart.Sighting sighting) {
        boolean meets = heart != null && heart.meets(sighting, settings.clock().maxGapMicros());
        if (heart != null && !meets) {
            heart.lose(lead);
            if (heart.hasLeads()) {
                return;
            }
        }
        if (heart == null || !meets) {
            String name = heart != null ? heart.channel() : freeName();
            heart = Heart.start(bed, name, profile(name), sighting, heart != null);
            alerts.hear(name, Kind.RR, heart.headMicros());
        }
        heart.see(lead, sighting);
    }

    private void advance(boolean last) {
        if (heart != null) {
            heart.advance(last, beats -> output.accept(new Output.Publish(beats)), this::report);
        }
    }

    private void report(Report report) {
        output.accept(new Output.Publish(report.window()));
        for (Report.Found found : report.changes()) {
            output.accept(new Output.Publish(SharedChanges.eventOf(bed, List.of(found), report.endMicros())));
        }
        alerts.observe(List.of(report.window()));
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
