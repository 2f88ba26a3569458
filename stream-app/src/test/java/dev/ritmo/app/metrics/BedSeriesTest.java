package dev.ritmo.app.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Kind;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BedSeriesTest {

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final AtomicLong millis = new AtomicLong();
    private final Meters meters =
            new Meters(registry, Config.parse("metrics: {maxBeds: 2, maxChannels: 3}", Map.of()), millis::get);

    private BedMeters bed(String name) {
        BedMeters bed = meters.bed(name);
        for (String channel : List.of("C3", "C4")) {
            bed.show(
                    new MeasuresEvent(
                            "",
                            name,
                            channel,
                            Kind.EEG,
                            Instant.EPOCH,
                            Instant.EPOCH,
                            Map.of("lzc", 0.5),
                            Map.of(),
                            new Quality(1, 0, 0, 0, List.of()),
                            null,
                            null,
                            null,
                            null),
                    Map.of("lzc", 0.4));
        }
        return bed;
    }

    @Test
    void overflowIsReportedAndMakesWayWhenABedLeaves() {
        BedMeters first = bed("a");
        bed("b");
        bed("c");
        assertThat(registry.scrape())
                .contains("ritmo_hidden_beds 1.0", "ritmo_hidden_channels 3.0", "bed=\"b\",channel=\"C3\"")
                .doesNotContain("bed=\"c\"", "bed=\"b\",channel=\"C4\"");

        first.close();
        assertThat(registry.scrape())
                .contains("ritmo_hidden_beds 0.0", "bed=\"c\",channel=\"C3\"")
                .doesNotContain("bed=\"a\"");
    }

    @Test
    void aValueDoesNotOutliveItsFramesWhateverTheEngineKnows() {
        bed("a");
        assertThat(registry.scrape()).contains("ritmo_baseline{bed=\"a\",channel=\"C3\",measure=\"lzc\"} 0.4");

        millis.set(16_000);
        assertThat(registry.scrape())
                .contains("ritmo_data_age_seconds{bed=\"a\"} 16.0")
                .doesNotContain("channel=");
    }

    @Test
    void anAlertBetweenTwoScrapesIsARiseFromZero() {
        BedMeters bed = bed("a");
        String series = "ritmo_alerts_total{bed=\"a\",priority=\"high\",rule=\"seizure\"} ";
        assertThat(registry.scrape()).contains(series + "0.0");

        bed.count(new AlertEvent(
                "",
                "a",
                "seizure",
                AlertEvent.State.RAISED,
                AlertEvent.Priority.HIGH,
                false,
                List.of(),
                Instant.EPOCH,
                "",
                null));
        assertThat(registry.scrape())
                .contains(series + "1.0", "ritmo_episodes_total{priority=\"high\",rule=\"seizure\"} 1.0")
                .doesNotContain("ritmo_alerts_active");
    }

    @Test
    void aBedThatMovesBetweenThreadsKeepsOneSetOfSeries() {
        BedMeters before = bed("a");
        bed("a");
        before.close();

        assertThat(registry.scrape()).containsOnlyOnce("ritmo_bed_priority{bed=\"a\"}");
    }
}
