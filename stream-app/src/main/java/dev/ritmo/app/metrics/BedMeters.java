package dev.ritmo.app.metrics;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;

/** The meters of one bed. A gauge exists only while its value is defined and current, so none ever shows an old number. */
public final class BedMeters implements AutoCloseable {

    private enum Family {
        MEASURE("The measure in the channel's latest window"),
        VALID_FRACTION("Share of the latest window that is valid"),
        SPIKE_FRACTION("Share of the latest window that is spikes"),
        FLAT_FRACTION("Share of the latest window that is flat"),
        CLIPPED_FRACTION("Share of the latest window that is clipped"),
        SIGNAL_POOR("1 if the latest window is poor"),
        JSD("Jensen-Shannon divergence between the last two half-windows, in nats"),
        JSD_THRESHOLD("The divergence that marks a change"),
        ALERTS_ACTIVE("Episodes that are raised and not cleared");

        private final String description;

        Family(String description) {
            this.description = description;
        }
    }

    /** A gauge within a channel or the bed, by its own labels as name and value pairs. */
    private record Series(Family family, List<String> labels) {}

    private final MeterRegistry registry;
    private final Tags tags;
    private final Map<String, Gauges> channels = new HashMap<>();
    private final Gauges alerts;
    private final Counter changes;
    private final Set<Meter> raises = new HashSet<>();

    BedMeters(MeterRegistry registry, String bed) {
        this.registry = registry;
        this.tags = Tags.of("bed", bed);
        this.alerts = new Gauges(tags);
        this.changes = Counter.builder("ritmo.changes")
                .description("Change points")
                .tags(tags)
                .register(registry);
    }

    /** Shows or counts an event. */
    public void record(Event event) {
        if (event instanceof MeasuresEvent window) {
            channels.computeIfAbsent(window.channel(), name -> new Gauges(tags.and("channel", name)))
                    .show(valuesOf(window));
        } else if (event instanceof ChangeEvent) {
            changes.increment();
        } else if (event instanceof AlertEvent alert && alert.state() == AlertEvent.State.RAISED) {
            Counter counter = Counter.builder("ritmo.alerts")
                    .description("Episodes raised")
                    .tags(tags.and(
                            "rule", alert.rule(), "priority", alert.priority().key()))
                    .register(registry);
            counter.increment();
            raises.add(counter);
        }
    }

    /** Shows the episodes that are open now. */
    public void showActive(List<BedAlerts.Active> active) {
        Map<Series, Double> counts = new HashMap<>();
        for (BedAlerts.Active episode : active) {
            counts.merge(
                    new Series(
                            Family.ALERTS_ACTIVE,
                            List.of(
                                    "rule",
                                    episode.rule(),
                                    "priority",
                                    episode.priority().key())),
                    1.0,
                    Double::sum);
        }
        alerts.show(counts);
    }

    /** Removes a channel's gauges. */
    public void hide(String channel) {
        Gauges gauges = channels.remove(channel);
        if (gauges != null) {
            gauges.show(Map.of());
        }
    }

    @Override
    public void close() {
        List.copyOf(channels.keySet()).forEach(this::hide);
        alerts.show(Map.of());
        raises.forEach(registry::remove);
        registry.remove(changes);
    }

    private static Map<Series, Double> valuesOf(MeasuresEvent window) {
        Map<Series, Double> values = new HashMap<>();
        window.values().forEach((measure, value) -> {
            if (value != null) {
                values.put(new Series(Family.MEASURE, List.of("measure", measure)), value);
            }
        });
        BiConsumer<Family, Double> put = (family, value) -> values.put(new Series(family, List.of()), value);
        Quality quality = window.quality();
        put.accept(Family.VALID_FRACTION, quality.validFraction());
        put.accept(Family.SPIKE_FRACTION, quality.spikeFraction());
        put.accept(Family.FLAT_FRACTION, quality.flatFraction());
        put.accept(Family.CLIPPED_FRACTION, quality.clippedFraction());
        put.accept(Family.SIGNAL_POOR, quality.poor() ? 1.0 : 0.0);
        MeasuresEvent.Divergence divergence = window.divergence();
        if (divergence != null) {
            put.accept(Family.JSD, divergence.jsd());
            put.accept(Family.JSD_THRESHOLD, divergence.threshold());
        }
        return values;
    }

    /** A set of gauges that is replaced as a whole. */
    private final class Gauges {
        private record Shown(Gauge gauge, AtomicReference<Double> value) {}

        private final Tags shared;
        private final Map<Series, Shown> shown = new HashMap<>();

        Gauges(Tags shared) {
            this.shared = shared;
        }

        void show(Map<Series, Double> values) {
            values.forEach((series, value) -> shown.computeIfAbsent(series, unused -> register(series, value))
                    .value()
                    .set(value));
            if (shown.size() > values.size()) {
                shown.forEach((series, old) -> {
                    if (!values.containsKey(series)) {
                        registry.remove(old.gauge());
                    }
                });
                shown.keySet().retainAll(values.keySet());
            }
        }

        private Shown register(Series series, double first) {
            AtomicReference<Double> value = new AtomicReference<>(first);
            Gauge gauge = Gauge.builder(
                            "ritmo."
                                    + series.family()
                                            .name()
                                            .toLowerCase(Locale.ROOT)
                                            .replace('_', '.'),
                            value::get)
                    .description(series.family().description)
                    .tags(shared.and(series.labels().toArray(String[]::new)))
                    .register(registry);
            return new Shown(gauge, value);
        }
    }
}
