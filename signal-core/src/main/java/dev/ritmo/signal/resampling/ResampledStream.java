package dev.ritmo.signal.resampling;

import dev.ritmo.signal.series.SampleBuffer;
import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.series.Unbroken;
import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A stream at another rate, of which each sample is computed once, when all that it depends on is settled.
 *
 * <p>It is a cache: a new one that is given the same source returns the same samples. A gap stays as long as it was,
 * because each stretch is continued past its ends by reflection.
 */
@API(status = API.Status.INTERNAL)
public final class ResampledStream {

    private final Resampler resampler;
    private final SampleBuffer output;

    /** Outputs before this number will not change. */
    private long settled;

    /** The version of the source that the outputs after those were computed from. */
    private long sourceVersion;

    /** Creates a stream that holds its last so many outputs. */
    public ResampledStream(Resampler resampler, int capacity) {
        this.resampler = resampler;
        this.output = new SampleBuffer(capacity, 0);
    }

    /** Returns at least as many samples of the source as an output depends on, on each side. */
    public static long reach(double fromHz, double toHz) {
        return Resampler.reach(fromHz / toHz) + 1L;
    }

    /**
     * Returns a {@link Scratch} copy of the outputs from number {@code from} up to {@code to}. Output 0 lies at the
     * source's sample 0.
     *
     * @param sourceSettled the number of the source's first sample that may yet change
     */
    public double[] read(SampleBuffer source, long sourceSettled, long from, long to) {
        if (from < output.first() || from > settled) {
            output.restart(from);
            settled = from;
        }
        if (settled < to && (sourceVersion != source.version() || to > output.end())) {
            output.write(settled, compute(source, settled, to), 0);
            settled = Math.max(settled, Math.min(to, firstUnsettled(sourceSettled)));
            sourceVersion = source.version();
        }
        return output.copy(from, to);
    }

    /** Returns the number of the first output that depends on a source sample from that number on. */
    public long firstUnsettled(long sourceSettled) {
        return (long) Math.floor((double) (sourceSettled - resampler.reach() - 1) / resampler.step());
    }

    private double[] compute(SampleBuffer source, long first, long to) {
        double step = resampler.step();
        long offset = Math.min(
                source.end(), Math.max(source.first(), (long) ((double) first * step) - resampler.reach() - 1));
        double[] samples = source.copy(offset, source.end());
        double[] computed = Scratch.doubles((int) (to - first));
        Arrays.fill(computed, Double.NaN);
        Unbroken.forEach(samples, (start, end) -> {
            // A sample stands for the time up to the next, so an output belongs to the stretch that holds its time.
            long last = end == samples.length ? to : Math.min(to, outputAt(offset + end));
            for (long j = Math.max(first, outputAt(offset + start)); j < last; j++) {
                computed[(int) (j - first)] = resampler.at(samples, start, end, (double) j * step, offset);
            }
        });
        return computed;
    }

    private long outputAt(long sample) {
        return (long) Math.ceil((double) sample / resampler.step() - 1e-4);
    }
}
