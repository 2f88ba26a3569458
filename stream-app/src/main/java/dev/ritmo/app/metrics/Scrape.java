package dev.ritmo.app.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.EnumMap;
import java.util.Map;

/** The series about beds that one scrape gets. */
final class Scrape {

    private final Map<Family, GaugeSnapshot.Builder> gauges = new EnumMap<>(Family.class);
    private final Map<Family, CounterSnapshot.Builder> counters = new EnumMap<>(Family.class);

    void add(Family family, Labels labels, double value) {
        if (family.isCounter()) {
            counters.computeIfAbsent(
                            family,
                            unused -> CounterSnapshot.builder()
                                    .name(family.metric())
                                    .help(family.help()))
                    .dataPoint(new CounterSnapshot.CounterDataPointSnapshot(value, labels, null, 0));
        } else {
            gauges.computeIfAbsent(
                            family,
                            unused -> GaugeSnapshot.builder()
                                    .name(family.metric())
                                    .help(family.help()))
                    .dataPoint(new GaugeSnapshot.GaugeDataPointSnapshot(value, labels, null));
        }
    }

    MetricSnapshots snapshots() {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        gauges.values().forEach(family -> all.metricSnapshot(family.build()));
        counters.values().forEach(family -> all.metricSnapshot(family.build()));
        return all.build();
    }
}
