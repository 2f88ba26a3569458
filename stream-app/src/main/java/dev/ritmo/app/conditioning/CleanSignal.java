package dev.ritmo.app.conditioning;

import dev.ritmo.app.clock.Ticks;
import dev.ritmo.signal.resampling.ResampledStream;
import dev.ritmo.signal.resampling.Resampler;
import dev.ritmo.signal.series.Scratch;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A track's clean samples at one rate. Sample 0 lies at the track's start. */
public final class CleanSignal {

    private static final int MOST_RESAMPLERS = 256;
    private static final Map<List<Double>, Resampler> RESAMPLERS = new ConcurrentHashMap<>();

    private final Conditioner conditioner;
    private final double rateHz;
    private final double step;
    private final @Nullable ResampledStream resampled;

    private CleanSignal(Conditioner conditioner, double rateHz, double step, @Nullable ResampledStream resampled) {
        this.conditioner = conditioner;
        this.rateHz = rateHz;
        this.step = step;
        this.resampled = resampled;
    }

    /** Returns the samples at the device's own rate, unfiltered. */
    public static CleanSignal unfiltered(Conditioner conditioner, double deviceRateHz) {
        return new CleanSignal(conditioner, deviceRateHz, 1, null);
    }

    /** Returns the samples filtered and brought to a rate, of which so long a time is kept. */
    public static CleanSignal resampled(Conditioner conditioner, double deviceRateHz, double rateHz, long keptMicros) {
        if (RESAMPLERS.size() > MOST_RESAMPLERS) {
            RESAMPLERS.clear();
        }
        Resampler resampler = RESAMPLERS.computeIfAbsent(
                List.of(deviceRateHz, rateHz), rates -> Resampler.between(deviceRateHz, rateHz));
        int capacity = (int) Ticks.index(keptMicros, rateHz) + 2;
        return new CleanSignal(conditioner, rateHz, deviceRateHz / rateHz, new ResampledStream(resampler, capacity));
    }

    /** Returns the rate. */
    public double rateHz() {
        return rateHz;
    }

    /** Returns the number of the first sample at or after the device's sample with that number. */
    public long at(long deviceSample) {
        return (long) Math.ceil((double) deviceSample / step - 1e-4);
    }

    /** Returns the number of the first sample that may yet change. */
    public long firstUnsettled() {
        return resampled == null ? conditioner.settled() : resampled.firstUnsettled(conditioner.settled());
    }

    /** Returns a {@link Scratch} copy of the samples from number {@code from} up to {@code to}, with NaN in gaps. */
    public double[] read(long from, long to) {
        return resampled == null
                ? conditioner.samples().copy(from, to)
                : resampled.read(conditioner.samples(), conditioner.settled(), from, to);
    }
}
