package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Rates;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The rate and the gaps that a text file's time column shows.
 *
 * <p>The rate is the simplest number that fits the even steps among the first rows. Stamps that repeat or are uneven,
 * as when a computer stamps each block as it comes, give no rate, and show only long gaps.
 */
final class TextClock {

    private static final int SURVEYED_ROWS = 20_000;

    /** Rounding cannot take a step this far from the usual one, and a missing row takes it further. */
    private static final double LEEWAY = 0.51;

    private final Input input;
    private final int column;
    private final Stamps stamps;
    private final Optional<Instant> start;
    private final double rateHz;

    /** The time from one row to the next, and how far beyond that is a gap, in the stamps' own unit. */
    private final double period;

    private final double tolerance;
    private double last;
    private long rowsSinceLast;
    private long gaps;
    private long missing;

    TextClock(Input input, TextLayout layout, TextLayout.Column time) throws IOException {
        this.input = input;
        this.column = time.index();
        this.stamps = new Stamps(input, layout.dialect(), time);
        Stamps ahead = new Stamps(input.quiet(), layout.dialect(), time);
        double[] steps = steps(layout, ahead);
        start = ahead.start();
        double usual = Arrays.stream(steps)
                .filter(step -> step > 0)
                .sorted()
                .skip(Math.max(0, (Arrays.stream(steps).filter(step -> step > 0).count() - 1) / 2))
                .findFirst()
                .orElse(Double.NaN);
        double own = evenRate(steps, usual);
        Double given = input.options().rateHz();
        // A fraction with no unit is of a second, unless it may be a spreadsheet's, of a day. A whole number may be
        // anything.
        boolean inSeconds =
                ahead.inSeconds() || (given == null && usual < 1 && !time.isIndex() && !ahead.mayCountDays(usual));
        if (inSeconds && !Double.isNaN(own)) {
            rateHz = given != null && Math.abs(given / own - 1) < 0.01 ? given : own;
        } else if (given != null) {
            rateHz = given;
        } else {
            throw new IOException("column " + (column + 1)
                    + (Double.isNaN(own)
                            ? " has too few times, or they repeat or are uneven, so it does not give the rate; give that with --rate"
                            : " does not say its unit, such as 'time (ms)'; add that, or give the rate with --rate"));
        }
        period = inSeconds ? 1 / rateHz : 1 / own;
        tolerance = Double.isNaN(own) ? 0.999 * Math.max(1, usual) : LEEWAY * period;
    }

    double rateHz() {
        return rateHz;
    }

    Optional<Instant> start() {
        return start;
    }

    /** Takes a row, and returns how many are missing before it. */
    long missingBefore(List<String> cells, TextRows rows) throws IOException {
        double time = timeOf(cells, rows, stamps);
        if (Double.isNaN(time) || time == last || Double.isNaN(period)) {
            rowsSinceLast++;
            return 0;
        }
        if (time < last - tolerance && !isCut(cells, rows)) {
            throw rows.fault(column, "the time goes backwards; sort the rows, or give each recording a file");
        }
        double excess = time - last - (double) rowsSinceLast * period;
        long count = excess > Math.max(tolerance, rowsSinceLast > 1 ? period : 0) ? Math.round(excess / period) : 0;
        last = time;
        rowsSinceLast = 1;
        gaps += count > 0 ? 1 : 0;
        missing += count;
        return count;
    }

    /** Tells of the gaps so far. */
    void report() {
        if (gaps > 0) {
            input.warn("column " + (column + 1) + " shows " + missing + " missing rows, in " + gaps
                    + (gaps == 1 ? " gap" : " gaps") + "; they are invalid samples");
        }
        gaps = 0;
    }

    /** A stamp that the end of the file may have cut is as good as missing. */
    private boolean isCut(List<String> cells, TextRows rows) throws IOException {
        return cells.size() == column + 1 && rows.isAtEnd();
    }

    private double timeOf(List<String> cells, TextRows rows, Stamps reader) throws IOException {
        String cell = TextRows.cell(cells, column);
        double time = reader.next(cell);
        if (!Double.isFinite(time) && !Dialect.isMissing(cell) && !isCut(cells, rows)) {
            throw rows.fault(column, Dialect.quoted(cell) + " is not a time");
        }
        return Double.isFinite(time) ? time : Double.NaN;
    }

    private double[] steps(TextLayout layout, Stamps ahead) throws IOException {
        DoubleStream.Builder steps = DoubleStream.builder();
        double before = Double.NaN;
        try (TextRows rows = new TextRows(input.quiet(), layout)) {
            int count = 0;
            for (List<String> cells = rows.next(); cells != null && count++ < SURVEYED_ROWS; cells = rows.next()) {
                double time = timeOf(cells, rows, ahead);
                if (cells.size() >= layout.width() || !rows.isAtEnd()) {
                    steps.add(time - before);
                }
                before = time;
            }
        }
        return steps.build().filter(Double::isFinite).toArray();
    }

    /** Each run of even steps is uncertain by as much as the steps differ. NaN if too few are even. */
    private static double evenRate(double[] steps, double usual) {
        DoubleSummaryStatistics even = Arrays.stream(steps)
                .filter(step -> step > LEEWAY * usual && step < (1 + LEEWAY) * usual)
                .summaryStatistics();
        long shorter = Arrays.stream(steps)
                .filter(step -> step >= 0 && step <= LEEWAY * usual)
                .count();
        long others = steps.length - even.getCount();
        if (even.getCount() <= others || shorter * 100 > steps.length || others > 2 + steps.length / 20) {
            return Double.NaN;
        }
        double rate = 1 / even.getAverage();
        return Rates.simplest(
                rate, rate * (1e-7 + (even.getMax() - even.getMin()) * Math.sqrt(others + 1.0) / even.getSum()));
    }
}
