package dev.ritmo.lab.findings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Erf;

/** One side of a plot: its label, its ticks, and where a value lies along it. */
record Axis(String label, List<Double> ticks, DoubleUnaryOperator warp) {
    private static final int ABOUT_TICKS = 5;

    /** A linear axis, whose ticks are round and take in every finite value. */
    static Axis spanning(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 || (low == 0 && range.getMax() == 0) ? 1 : range.getMax();
        double width = Math.max(high - low, Math.max(1e-3 * Math.abs(high), 1e-9));
        double power = Math.pow(10, Math.floor(Math.log10(width / ABOUT_TICKS)));
        double step = DoubleStream.of(1, 2, 5)
                .map(factor -> factor * power)
                .filter(each -> width / each <= ABOUT_TICKS + 1)
                .findFirst()
                .orElse(10 * power);
        long first = (long) Math.floor(low / step + 1e-9);
        long last = Math.max(first + 1, (long) Math.ceil(high / step - 1e-9));
        return new Axis(
                label,
                LongStream.rangeClosed(first, last).mapToObj(i -> i * step).toList(),
                value -> value);
    }

    /**
     * An axis of percentages as normal deviates, on which two Gaussian classes have a straight trade-off (Martin and
     * others, 1997).
     */
    static Axis deviates(String label) {
        return new Axis(
                label,
                List.of(0.1, 1.0, 5.0, 20.0, 50.0, 80.0),
                percent -> Erf.erfInv(Math.max(0.1, Math.min(80, percent)) / 50 - 1));
    }

    /** From 0 at the first tick to 1 at the last. */
    double place(double value) {
        double from = warp.applyAsDouble(ticks.get(0));
        return (warp.applyAsDouble(value) - from) / (warp.applyAsDouble(ticks.get(ticks.size() - 1)) - from);
    }

    static String text(double tick) {
        return new BigDecimal(tick, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
