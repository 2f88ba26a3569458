package dev.ritmo.protocol.frames;

/**
 * What stays the same from one frame of a channel to the next.
 *
 * @param name unique within a bed
 * @param unit the unit of the samples, or empty if unknown
 * @param rateHz the samples in a second, or 0 for an RR channel that lists intervals
 */
public record Channel(String name, Kind kind, String unit, double rateHz) {
    private static final double LOWEST_RATE_HZ = 0.001;
    private static final double HIGHEST_RATE_HZ = 100_000;

    /** Checks the name, the unit and the rate. */
    public Channel {
        Names.require("a channel's name", name);
        Names.allowEmpty("unit", unit);
        if (!(rateHz >= LOWEST_RATE_HZ && rateHz <= HIGHEST_RATE_HZ) && !(rateHz == 0 && kind == Kind.RR)) {
            throw new IllegalArgumentException("the rate must be from 0.001 to 100000 Hz, not " + rateHz);
        }
    }

    /** Returns a channel of the intervals between beats, in seconds. */
    public static Channel intervals(String name) {
        return new Channel(name, Kind.RR, "s", 0);
    }

    /** Says whether each sample is the time from one beat to the next, so that the samples are not evenly spaced. */
    public boolean listsIntervals() {
        return rateHz == 0;
    }

    /** Returns the time that so many evenly spaced samples take. */
    public long micros(long samples) {
        return Math.round(samples * 1e6 / rateHz);
    }
}
