package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file of the intervals between beats, in seconds or milliseconds. The beats' times, if it has them, show
 * breaks.
 */
final class IntervalReader implements FormatReader.Timed {

    private static final Pattern NAME =
            Pattern.compile("(?i)(?:r-?r|nn|ibi|rri|inter-?beat)(?:[ _.-]?intervals?)?(?:[ _/.]\\w+)?");
    private static final int SURVEYED_ROWS = 500;
    private static final int FEWEST_RISING = 10;
    private static final double SHORTEST_BREAK_SECONDS = 0.25;

    private final Input input;
    private final TextLayout layout;
    private final List<List<String>> head = new ArrayList<>();
    private final TextLayout.Column column;
    private final TextLayout.@Nullable Column time;
    private final @Nullable Stamps stamps;
    private final Intervals intervals;
    private final TextRows rows;
    private final double unitsASecond;
    private final double usualSeconds;
    private final double stampSeconds;
    private double atSeconds;
    private double lastStamp = Double.NaN;
    private double lastSeconds;

    IntervalReader(Input input, TextLayout layout) throws IOException {
        this.input = input;
        this.layout = layout;
        try (TextRows ahead = new TextRows(input.quiet(), layout)) {
            for (List<String> row = ahead.next(); row != null && head.size() < SURVEYED_ROWS; row = ahead.next()) {
                head.add(row);
            }
        }
        column = choose();
        double usual = median(values(column).filter(value -> value > 0));
        unitsASecond = unitsASecond(usual);
        usualSeconds = usual / unitsASecond;
        time = layout.time() != null
                ? layout.time()
                : layout.columns().stream().filter(this::rises).findFirst().orElse(null);
        stamps = time == null ? null : new Stamps(input, layout.dialect(), time);
        Stamps ahead = time == null ? null : new Stamps(input.quiet(), layout.dialect(), time);
        stampSeconds = time == null || ahead == null || time.isIndex() ? Double.NaN : stampSeconds(time, ahead);
        intervals = new Intervals(
                column.label().isEmpty() ? "RR" : Labels.clean(column.label()),
                ahead == null ? Optional.empty() : ahead.start());
        rows = new TextRows(input, layout);
    }

    /** With a rate, or among other columns and with no unit of time, RR may as well be a respiratory rate. */
    static boolean suits(Recording.Options options, TextLayout layout) {
        if (options.kind() != null || options.rateHz() != null) {
            return options.kind() == Kind.RR;
        }
        return layout.columns().stream()
                .anyMatch(column -> NAME.matcher(column.label()).matches()
                        && (layout.columns().size() == 1 || !Double.isNaN(Stamps.secondsIn(column))));
    }

    @Override
    public List<Signal> signals() {
        return intervals.signals();
    }

    @Override
    public Optional<Instant> start() {
        return intervals.start();
    }

    /** A missing interval is a break as long as the usual one. */
    @Override
    public @Nullable Batch next() throws IOException {
        for (List<String> cells = rows.next(); cells != null; cells = rows.next()) {
            double seconds = rows.value(cells, column.index()) / unitsASecond;
            if (seconds < 0) {
                throw rows.fault(column.index(), "an interval cannot be negative");
            }
            double length = seconds > 0 ? seconds : usualSeconds;
            double from = atSeconds + breakBefore(cells, length);
            atSeconds = from + length;
            if (Intervals.isPossible(seconds)) {
                return intervals.batch(from, seconds);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** A row's time may be that of either beat, so a step must be longer than both intervals to be a break. */
    private double breakBefore(List<String> cells, double seconds) {
        double stamp = stamps == null || time == null
                ? Double.NaN
                : stamps.next(TextRows.cell(cells, time.index())) * stampSeconds;
        double step = stamp - lastStamp;
        boolean broken = step - Math.max(seconds, lastSeconds) > SHORTEST_BREAK_SECONDS;
        lastStamp = stamp;
        lastSeconds = seconds;
        return broken ? step - seconds : 0;
    }

    private TextLayout.Column choose() throws IOException {
        List<TextLayout.Column> all = layout.columns();
        List<TextLayout.Column> named = all.stream()
                .filter(each -> NAME.matcher(each.label()).matches())
                .toList();
        List<TextLayout.Column> candidates = layout.isNamed()
                        && !input.options().channels().isEmpty()
                ? Selection.choose(
                                all.stream().map(TextLayout.Column::label).toList(),
                                input.options().channels())
                        .stream()
                        .map(all::get)
                        .toList()
                : named.isEmpty() ? all : named;
        List<TextLayout.Column> steady =
                candidates.stream().filter(each -> !rises(each)).toList();
        if (steady.size() != 1) {
            throw new IOException(
                    steady.isEmpty()
                            ? "its values only rise, as the times of beats do; give the intervals between them"
                            : "it has " + steady.size()
                                    + " columns that may be intervals; name one RR, or add --one-channel if they all are");
        }
        return steady.get(0);
    }

    private boolean rises(TextLayout.Column candidate) {
        double[] values = values(candidate).toArray();
        int fewest = layout.columns().size() > 1 ? 3 : FEWEST_RISING;
        return values.length >= fewest
                && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])
                && (values.length >= 3 * FEWEST_RISING
                        || values[values.length - 1] > 1.9 * values[0]
                        || layout.columns().stream().anyMatch(other -> isSumOf(values, other)));
    }

    private boolean isSumOf(double[] times, TextLayout.Column other) {
        double[] steps = values(other).toArray();
        return steps.length == times.length && Math.abs((times[1] - times[0]) / steps[1] - 1) < 0.01;
    }

    private double unitsASecond(double usual) throws IOException {
        double stated = Stamps.secondsIn(column);
        double units = Double.isNaN(stated) ? (usual < 10 ? 1 : 1000) : 1 / stated;
        if (!(usual / units >= 0.05 && usual / units <= 5) || (Double.isNaN(stated) && usual >= 10 && usual < 250)) {
            throw new IOException("its usual interval is " + usual
                    + ", which does not show seconds or ms; head the column 'RR (s)' or 'RR (ms)'");
        }
        return units;
    }

    /** The seconds in the times' unit, which is whichever makes their steps as long as the intervals, or NaN. */
    private double stampSeconds(TextLayout.Column times, Stamps ahead) {
        double[] values = head.stream()
                .mapToDouble(row -> ahead.next(TextRows.cell(row, times.index())))
                .filter(Double::isFinite)
                .toArray();
        double step = median(IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]));
        // Whole seconds, or a count of the rows, cannot show one missing beat.
        boolean coarse = Arrays.stream(values).allMatch(value -> value == Math.rint(value)) && step < 10;
        return DoubleStream.of(1, 1e-3)
                .filter(unit -> !coarse && Math.abs(step * unit / usualSeconds - 1) < 0.3)
                .findFirst()
                .orElse(Double.NaN);
    }

    private DoubleStream values(TextLayout.Column of) {
        return head.stream()
                .mapToDouble(row -> layout.dialect().number(TextRows.cell(row, of.index())))
                .filter(Double::isFinite);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
