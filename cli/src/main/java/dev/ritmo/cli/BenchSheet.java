package dev.ritmo.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.lab.load.ColdStart;
import dev.ritmo.lab.load.PassThrough;
import dev.ritmo.lab.load.Soak;
import dev.ritmo.lab.load.Trial;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints the results of {@code ritmo bench} as they come, for people or as JSON Lines. */
final class BenchSheet {
    private static final double MIB = 1 << 20;

    /** A figure, its key in JSON, its heading in a table, and the decimal places that it is good for. */
    private record Cell(String key, String heading, double value, int places) {
        @Nullable
        BigDecimal rounded() {
            return Double.isFinite(value) ? Table.fixed(value, places) : null;
        }

        String text() {
            return Objects.toString(rounded(), "-");
        }
    }

    private final PrintWriter out;
    private final boolean json;
    private boolean headed;

    BenchSheet(PrintWriter out, boolean json) {
        this.out = out;
        this.json = json;
    }

    void machine() {
        Runtime runtime = Runtime.getRuntime();
        sentence(
                "machine",
                "Java %s on %s cores, with a heap of at most %s MiB for the monitor, broker and generator together",
                new Cell("java", "", Runtime.version().feature(), 0),
                new Cell("cores", "", runtime.availableProcessors(), 0),
                new Cell("maxHeapMiB", "", (double) runtime.maxMemory() / MIB, 0));
    }

    void coldStart(ColdStart start) {
        sentence(
                "cold",
                "From a cold start with %s channels: running after %s s, and "
                        + (Double.isFinite(start.fullSpeedSeconds())
                                ? "at full speed after %3$s s"
                                : "not at full speed by the end")
                        + ". The worst latency was %4$s ms, and the process used %5$s s of processor time",
                new Cell("channels", "", start.channels(), 0),
                new Cell("runningSeconds", "", start.runningSeconds(), 1),
                new Cell("fullSpeedSeconds", "", start.fullSpeedSeconds(), 1),
                new Cell("worstMillis", "", start.worstMillis(), 0),
                new Cell("processorSeconds", "", start.processorSeconds(), 1));
    }

    void floor(PassThrough floor) {
        sentence(
                "floor",
                "Kafka alone, exactly once: median %s ms, p99 %s ms, and %s small records a second",
                new Cell("medianMillis", "", floor.latencies().quantile(0.5), 0),
                new Cell("p99Millis", "", floor.latencies().quantile(0.99), 0),
                new Cell("recordsASecond", "", floor.recordsASecond(), 0));
    }

    void trial(Trial trial) {
        row(
                "trial",
                trial.holds(),
                new Cell("channels", "channels", trial.channels(), 0),
                new Cell("medianMillis", "median ms", trial.latencies().quantile(0.5), 0),
                new Cell("p99Millis", "p99 ms", trial.latencies().quantile(0.99), 0),
                new Cell("lagGrowthMillis", "lag growth ms", trial.lagGrowthMillis(), 0),
                new Cell("missing", "missing", (double) trial.latencies().missing(), 0),
                new Cell("nanosASample", "ns/sample", trial.monitorNanosASample(), 0),
                new Cell("coresBusy", "cores", trial.coresBusy(), 2),
                new Cell("heapKiBAChannel", "KiB/channel", (double) trial.heapBytes() / 1024 / trial.channels(), 0),
                new Cell("inputMiBASecond", "input MiB/s", trial.inputBytesASecond() / MIB, 2),
                new Cell("changelogRatio", "changelog/input", trial.changelogRatio(), 2));
    }

    void largest(int channels) {
        sentence(
                "largest",
                "%nThe largest load that held, with no window missing and p99 under " + Trial.LIMIT_MILLIS
                        + " ms: %s channels",
                new Cell("channels", "", channels, 0));
    }

    void stage(Soak.Stage stage) {
        row(
                "soak",
                null,
                new Cell("hours", "hours of signal", (double) stage.signal().toMillis() / 3_600_000, 2),
                new Cell("nanosASample", "ns/sample", stage.monitorNanosASample(), 0),
                new Cell("heapMiB", "heap MiB", (double) stage.heapBytes() / MIB, 1),
                new Cell("changelogDiskMiB", "changelog on disk MiB", (double) stage.changelogDiskBytes() / MIB, 0));
    }

    private void sentence(String type, String format, Cell... cells) {
        out.println(
                json
                        ? object(type, cells)
                        : format.formatted(Stream.of(cells).map(Cell::text).toArray()));
    }

    private void row(String type, @Nullable Boolean holds, Cell... cells) {
        if (json) {
            out.println(
                    holds == null ? object(type, cells) : object(type, cells).put("holds", holds));
            return;
        }
        if (!headed) {
            headed = true;
            out.println();
            out.println(Stream.of(cells).map(Cell::heading).collect(Collectors.joining("  ")));
        }
        out.println(Stream.of(cells)
                        .map(cell -> " "
                                        .repeat(Math.max(
                                                0,
                                                cell.heading().length()
                                                        - cell.text().length()))
                                + cell.text())
                        .collect(Collectors.joining("  "))
                + (holds == null ? "" : holds ? "  holds" : "  does not hold"));
    }

    private static ObjectNode object(String type, Cell... cells) {
        ObjectNode object = JsonNodeFactory.instance.objectNode().put("type", type);
        Stream.of(cells).forEach(cell -> object.put(cell.key(), cell.rounded()));
        return object;
    }
}
