package dev.ritmo.lab;

import dev.ritmo.ingest.simulation.LoadBed;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.series.Quantiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times this engine and the release's by turns, warm and on one thread, on the same frames. It prints the processor time
 * that each needs for a second of one channel, and the median of the ratios.
 */
public final class ReleaseComparison {

    private static final int WARM_UP_ROUNDS = 4;
    private static final int ROUNDS = 7;
    private static final int FRAMES_A_BED = 4 * 400;

    /** Ten beds have one with spikes, as in {@code ritmo bench}. */
    private static final int BEDS = 10;

    /** One workload, as each engine's own frames for each bed. */
    private record Workload(
            String name, double channelSeconds, List<List<Object>> released, List<List<Object>> present) {}

    private final LoadedEngine released = LoadedEngine.released();
    private final LoadedEngine present = LoadedEngine.present();

    private ReleaseComparison() throws ReflectiveOperationException, IOException {}

    /** It needs {@code RITMO_SHARED} and {@code RITMO_RELEASE}. */
    public static void main(String[] args) throws ReflectiveOperationException, IOException {
        new ReleaseComparison().run();
    }

    private void run() throws ReflectiveOperationException {
        List<Workload> workloads = List.of(
                workload("simulated ECG, 4 leads", simulated(Kind.ECG)),
                workload("simulated EEG, 4 channels", simulated(Kind.EEG)),
                workload(
                        "recorded ECG, 2 leads",
                        recorded("mitdb/101.hea", "mitdb/104.hea", "mitdb/208.hea", "vfdb/426.hea", "vfdb/609.hea")),
                workload(
                        "recorded EEG, 2 to 19 channels",
                        recorded("michigan/seizure.csv", "chbmit/chb01_03.edf", "siena/PN00-1.edf")));
        double[][][] micros = new double[workloads.size()][3][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int i = 0; i < workloads.size(); i++) {
                Workload workload = workloads.get(i);
                double before = micros(released, workload.released()) / workload.channelSeconds();
                double now = micros(present, workload.present()) / workload.channelSeconds();
                micros[i][0][Math.max(0, round)] = before;
                micros[i][1][Math.max(0, round)] = now;
                micros[i][2][Math.max(0, round)] = now / before;
            }
        }
        System.out.printf("%-32s %12s %12s %6s%n", "for a second of a channel", "release, us", "present, us", "ratio");
        for (int i = 0; i < workloads.size(); i++) {
            System.out.printf(
                    "%-32s %12.1f %12.1f %6.2f%n",
                    workloads.get(i).name(),
                    Quantiles.median(micros[i][0]),
                    Quantiles.median(micros[i][1]),
                    Quantiles.median(micros[i][2]));
        }
    }

    private Workload workload(String name, List<List<Frame>> beds) throws ReflectiveOperationException {
        double seconds = beds.stream()
                .flatMap(List::stream)
                .flatMap(frame -> frame.chunks().stream())
                .mapToDouble(chunk -> chunk.samples().length / chunk.channel().rateHz())
                .sum();
        Workload workload = new Workload(name, seconds, new ArrayList<>(), new ArrayList<>());
        for (List<Frame> frames : beds) {
            workload.released().add(released.adopt(frames));
            workload.present().add(present.adopt(frames));
        }
        return workload;
    }

    private static double micros(LoadedEngine engine, List<List<Object>> beds) throws ReflectiveOperationException {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (List<Object> frames : beds) {
            engine.run(frames, output -> {});
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e3;
    }

    private static List<List<Frame>> simulated(Kind kind) {
        return LoadBed.ward(BEDS, Instant.EPOCH).stream()
                .map(bed -> Stream.generate(bed::next)
                        .limit(FRAMES_A_BED)
                        .map(frame -> new Frame(
                                "bed",
                                "",
                                frame.chunks().stream()
                                        .filter(chunk -> chunk.channel().kind() == kind)
                                        .toList()))
                        .toList())
                .toList();
    }

    private static List<List<Frame>> recorded(String... records) {
        return Stream.of(records)
                .map(record -> Shared.frames(record, FRAMES_A_BED))
                .toList();
    }
}
