package dev.ritmo.ingest.simulation;

import java.time.Duration;

/** What happens at a simulated bed. Each script repeats every six minutes, and beds take the scripts in turn. */
public enum Script {
    SEIZURE(100, 150, "a seizure"),
    LEAD_OFF(100, 130, "lead II comes off; the EEG has 2% spikes throughout"),
    TACHYCARDIA(125, 170, "ventricular tachycardia"),
    DROPOUT(135, 160, "the gateway drops out");

    private static final double CYCLE_SECONDS = 360;

    private final int fromSeconds;
    private final int toSeconds;
    private final String description;

    Script(int fromSeconds, int toSeconds, String description) {
        this.fromSeconds = fromSeconds;
        this.toSeconds = toSeconds;
        this.description = description;
    }

    /** Returns when the episode first begins. */
    public Duration onset() {
        return Duration.ofSeconds(fromSeconds);
    }

    /** Returns what happens, in a few words. */
    public String description() {
        return description;
    }

    boolean isOn(double seconds) {
        return seconds % CYCLE_SECONDS >= fromSeconds && seconds % CYCLE_SECONDS < toSeconds;
    }
}
