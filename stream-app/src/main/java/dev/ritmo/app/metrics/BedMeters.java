package dev.ritmo.app.metrics;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Frame;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the metrics say of one bed. Its stream thread writes it, and a scrape reads only what is defined and current.
 */
public final class BedMeters implements AutoCloseable {

    /**
     * Whatever the engine has yet to notice, as when Kafka is out of reach, no value outlives its bed's frames by more.
     */
    private static final long STALE_MILLIS = 15_000;

    private record Shown(MeasuresEvent window, Map<String, Double> baselines) {}

    private final BedSeries owner;
    private final String bed;
    private final Map<String, Shown> channels = new ConcurrentHashMap<>();
    private final Map<BedAlerts.Active, Long> raises = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private volatile List<BedAlerts.Active> active = List.of();
    private volatile long heardMillis;
    private volatile long frameMillis;

    BedMeters(BedSeries owner, String bed) {
        this.owner = owner;
        this.bed = bed;
        this.heardMillis = owner.nowMillis();
    }

    /**
     * The former name of {@link #received}.
     *
     * @deprecated use {@link #received}
     */
    @Deprecated
    public void hear(Frame frame) {
        received(frame);
    }

    /** Notes that a frame has come. */
    public void received(Frame frame) {
        heardMillis = owner.nowMillis();
        frameMillis = (frame.chunks().get(0).endMicros() - frame.chunks().get(0).startMicros()) / 1000;
    }

    /** Shows a channel's latest window. */
    public void show(MeasuresEvent window, Map<String, Double> baselines) {
        if (channels.put(window.channel(), new Shown(window, baselines)) == null) {
            // Prometheus sees a rise only in a counter that it has seen before.
            owner.rulesOf(window).forEach(rule -> raises.putIfAbsent(rule, 0L));
        }
    }

    /** Counts a change or a raised alert. */
    public void count(Event event) {
        if (event instanceof ChangeEvent) {
            changes.incrementAndGet();
        } else if (event instanceof AlertEvent alert && alert.state() == AlertEvent.State.RAISED) {
            BedAlerts.Active rule = new BedAlerts.Active(alert.rule(), alert.priority());
            raises.merge(rule, 1L, Long::sum);
            owner.countEpisode(rule);
        }
    }

    /** Shows the episodes that are open now. */
    public void showActive(List<BedAlerts.Active> episodes) {
        active = List.copyOf(episodes);
    }

    /** Removes a channel's series. */
    public void hide(String channel) {
        channels.remove(channel);
    }

    @Override
    public void close() {
        owner.remove(bed, this);
    }

    int channelCount() {
        return channels.size();
    }

    /** Adds the bed's series to a scrape, with those of at most so many channels. */
    void collect(Scrape scrape, int mostChannels) {
        Labels own = Labels.of("bed", bed);
        List<BedAlerts.Active> open = active;
        long ageMillis = owner.nowMillis() - heardMillis;
        scrape.add(Family.DATA_AGE_SECONDS, own, (double) ageMillis / 1000);
        scrape.add(
                Family.BED_PRIORITY,
                own,
                open.stream().mapToInt(BedMeters::urgency).max().orElse(0));
        scrape.add(Family.CHANGES, own, (double) changes.get());
        raises.forEach((rule, count) -> scrape.add(Family.ALERTS, own.merge(BedSeries.labelsOf(rule)), (double) count));
        open.stream()
                .distinct()
                .forEach(rule -> scrape.add(
                        Family.ALERTS_ACTIVE, own.merge(BedSeries.labelsOf(rule)), Collections.frequency(open, rule)));
        if (ageMillis <= STALE_MILLIS + frameMillis) {
            new TreeMap<>(channels).values().stream().limit(mostChannels).forEach(shown -> collect(shown, scrape));
        }
    }

    private void collect(Shown shown, Scrape scrape) {
        MeasuresEvent window = shown.window();
        Labels own = Labels.of("bed", bed, "channel", window.channel());
        window.values().forEach((measure, value) -> {
            if (value != null) {
                scrape.add(Family.MEASURE, own.add("measure", measure), value);
            }
        });
        shown.baselines()
                .forEach((measure, median) -> scrape.add(Family.BASELINE, own.add("measure", measure), median));
        Quality quality = window.quality();
        scrape.add(Family.VALID_FRACTION, own, quality.validFraction());
        scrape.add(Family.SPIKE_FRACTION, own, quality.spikeFraction());
        scrape.add(Family.FLAT_FRACTION, own, quality.flatFraction());
        scrape.add(Family.CLIPPED_FRACTION, own, quality.clippedFraction());
        scrape.add(Family.SIGNAL_POOR, own, quality.poor() ? 1 : 0);
        if (quality.poor()) {
            scrape.add(Family.SIGNAL_STATE, own.add("state", quality.state().key()), 1);
        }
        MeasuresEvent.Divergence divergence = window.divergence();
        if (divergence != null) {
            scrape.add(Family.JSD, own, divergence.jsd());
            scrape.add(Family.JSD_THRESHOLD, own, divergence.threshold());
        }
    }

    private static int urgency(BedAlerts.Active episode) {
        return switch (episode.priority()) {
            case HIGH -> 3;
            case MEDIUM -> 2;
            case LOW -> 1;
        };
    }
}
