package dev.ritmo.app.metrics;

import java.util.Locale;

/** The metrics that are about beds. A counter's name gains {@code _total}. */
enum Family {
    MEASURE("The measure in the channel's latest window"),
    BASELINE("The patient's own median of a measure that some rule holds against it"),
    VALID_FRACTION("Share of the latest window that is valid"),
    SPIKE_FRACTION("Share of the latest window that is spikes"),
    FLAT_FRACTION("Share of the latest window that is flat"),
    CLIPPED_FRACTION("Share of the latest window that is clipped"),
    SIGNAL_POOR("1 if the latest window is poor"),
    SIGNAL_STATE("1 for a channel that is noisy, off or saturated; a good one has no series"),
    JSD("Jensen-Shannon divergence between the last two half-windows, in nats"),
    JSD_THRESHOLD("The divergence that marks a change"),
    DATA_AGE_SECONDS("Time since this instance last had a frame of the bed"),
    BED_PRIORITY("The bed's most urgent open alert: 0 none, 1 low, 2 medium, 3 high"),
    ALERTS_ACTIVE("Episodes that are raised and not cleared"),
    HIDDEN_BEDS("Beds that have no series, as there are over metrics.maxBeds"),
    HIDDEN_CHANNELS("Channels that have no series, because of metrics.maxBeds or metrics.maxChannels"),
    ALERTS("Episodes raised at the bed"),
    EPISODES("Episodes raised at any bed, shown or hidden"),
    CHANGES("Change points");

    private final String help;

    Family(String help) {
        this.help = help;
    }

    String metric() {
        return "ritmo_" + name().toLowerCase(Locale.ROOT);
    }

    String help() {
        return help;
    }

    boolean isCounter() {
        return this == ALERTS || this == EPISODES || this == CHANGES;
    }
}
