package dev.ritmo.cli;

import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Micros;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Measures as tidy CSV: a row for each measure of each window, and the same columns whatever the profiles. */
final class MeasuresCsv {

    private static final CSVFormat FORMAT = CSVFormat.RFC4180;

    private final PrintWriter out;

    MeasuresCsv(PrintWriter out) {
        this.out = out;
        out.println("bed,channel,kind,start,end,seconds,measure,value,reason,valid_fraction,spike_fraction,poor");
    }

    /**
     * Writes a window of a recording that began at {@code origin}. An undefined value is an empty cell, and one that is
     * held over is not written again.
     */
    void add(MeasuresEvent window, Instant origin) {
        BigDecimal seconds = BigDecimal.valueOf(Micros.of(Duration.between(origin, window.start())), 6);
        Map<String, @Nullable Double> fresh = new LinkedHashMap<>(window.values());
        fresh.keySet().removeIf(window::holdsOver);
        fresh.forEach((measure, value) -> out.println(FORMAT.format(
                Sheet.inert(window.bed()),
                Sheet.inert(window.channel()),
                window.kind().key(),
                window.start(),
                window.end(),
                seconds.stripTrailingZeros().toPlainString(),
                measure,
                value,
                window.reasons().get(measure),
                window.quality().validFraction(),
                window.quality().spikeFraction(),
                window.quality().poor())));
    }
}
