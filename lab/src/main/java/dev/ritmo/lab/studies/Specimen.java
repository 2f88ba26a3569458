package dev.ritmo.lab.studies;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One series under study.
 *
 * @param rateHz 0 for the intervals between beats
 * @param label its class, or empty
 */
public record Specimen(String name, double[] samples, double rateHz, String label) {
    /** The rate that a generated series is taken to have, which is the usual analysis rate. */
    private static final double GENERATED_RATE_HZ = 100;

    /** Returns a generator's series. Different {@code number}s give different ones. */
    public static Specimen of(Generator generator, int length, long seed, int number) {
        return new Specimen(
                generator.name(), generator.series(length, 1_000_003 * seed + number), GENERATED_RATE_HZ, "");
    }

    /**
     * Returns the first samples of each channel of a record, at its own rate. One with an invalid sample is left out,
     * with a warning.
     */
    public static List<Specimen> of(Workbench bench, Path record, int most, String label) {
        try (Recording recording = bench.open(record)) {
            List<double[]> series = recording.readUpTo(most);
            List<Specimen> specimens = new ArrayList<>();
            for (int i = 0; i < series.size(); i++) {
                Channel channel = recording.channels().get(i);
                if (Arrays.stream(series.get(i)).allMatch(Double::isFinite)) {
                    specimens.add(new Specimen(
                            Recording.nameOf(record) + (series.size() == 1 ? "" : " " + channel.name()),
                            series.get(i),
                            channel.rateHz(),
                            label));
                } else {
                    bench.warnings()
                            .accept(record + ": channel '" + channel.name() + "' has invalid samples, and is left out");
                }
            }
            return specimens;
        }
    }

    /** Repairs a series as the monitor would: a waveform's spikes, or at a rate of 0 the ectopic intervals. */
    public static double[] repaired(double[] samples, double rateHz) {
        return rateHz == 0
                ? Beats.of(samples).corrected()
                : SpikeRepair.of(samples).samples();
    }
}
