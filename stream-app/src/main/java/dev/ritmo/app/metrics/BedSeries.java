package dev.ritmo.app.metrics;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.events.MeasuresEvent;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * The series of this instance's beds. Each scrape makes them afresh from the beds' latest state, so none can be left
 * behind. Past the caps, the beds that came first keep theirs.
 */
final class BedSeries implements MultiCollector {

    private final Config config;
    private final LongSupplier wallMillis;
    private final Map<String, BedMeters> beds = new LinkedHashMap<>();
    private final Map<BedAlerts.Active, Long> episodes = new ConcurrentHashMap<>();

    BedSeries(Config config, LongSupplier wallMillis) {
        this.config = config;
        this.wallMillis = wallMillis;
    }

    /** A bed that moves between two threads may be opened by one before the other has closed it. */
    synchronized BedMeters open(String bed) {
        BedMeters meters = new BedMeters(this, bed);
        beds.put(bed, meters);
        return meters;
    }

    synchronized void remove(String bed, BedMeters meters) {
        beds.remove(bed, meters);
    }

    long nowMillis() {
        return wallMillis.getAsLong();
    }

    /** The rules that a window's channel has, which from now on have a count of their episodes. */
    List<BedAlerts.Active> rulesOf(MeasuresEvent window) {
        List<BedAlerts.Active> rules =
                config.engine().profiles().of(window.bed(), window.channel(), window.kind()).rules().rules().stream()
                        .map(rule -> new BedAlerts.Active(rule.name(), rule.priority()))
                        .toList();
        rules.forEach(rule -> episodes.putIfAbsent(rule, 0L));
        return rules;
    }

    void countEpisode(BedAlerts.Active rule) {
        episodes.merge(rule, 1L, Long::sum);
    }

    static Labels labelsOf(BedAlerts.Active rule) {
        return Labels.of("rule", rule.rule(), "priority", rule.priority().key());
    }

    @Override
    public MetricSnapshots collect() {
        List<BedMeters> all;
        synchronized (this) {
            all = List.copyOf(beds.values());
        }
        Scrape scrape = new Scrape();
        int shownBeds = Math.min(all.size(), config.metrics().maxBeds());
        int room = config.metrics().maxChannels();
        int hiddenChannels = 0;
        for (int i = 0; i < all.size(); i++) {
            int channels = all.get(i).channelCount();
            int shown = i < shownBeds ? Math.min(room, channels) : 0;
            if (i < shownBeds) {
                all.get(i).collect(scrape, shown);
            }
            room -= shown;
            hiddenChannels += channels - shown;
        }
        scrape.add(Family.HIDDEN_BEDS, Labels.EMPTY, all.size() - shownBeds);
        scrape.add(Family.HIDDEN_CHANNELS, Labels.EMPTY, hiddenChannels);
        episodes.forEach((rule, count) -> scrape.add(Family.EPISODES, labelsOf(rule), (double) count));
        return scrape.snapshots();
    }
}
