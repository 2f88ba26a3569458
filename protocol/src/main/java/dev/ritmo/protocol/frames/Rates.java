package dev.ritmo.protocol.frames;

import java.math.BigDecimal;
import java.math.MathContext;

/** Sampling rates from periods, which writers round. */
public final class Rates {
    private static final MathContext SIGNIFICANT = new MathContext(12);
    private static final int FEWEST_ROUNDED_DIGITS = 3;

    private Rates() {}

    /**
     * Returns the rate of a period. One such as 3.333 ms is a whole rate that did not fit its digits.
     *
     * @param unitsASecond 1000 for a period in ms
     * @throws IllegalArgumentException if the period is not positive
     */
    public static double ofPeriod(double period, double unitsASecond) {
        double rateHz = unitsASecond / period;
        if (!(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new IllegalArgumentException("the sampling period must be a positive number");
        }
        BigDecimal written = BigDecimal.valueOf(period).stripTrailingZeros();
        boolean rounded = written.precision() >= FEWEST_ROUNDED_DIGITS
                && written.scale() > 0
                && Math.abs(unitsASecond / Math.rint(rateHz) - period)
                        < written.ulp().doubleValue();
        return rounded
                ? Math.rint(rateHz)
                : BigDecimal.valueOf(rateHz).round(SIGNIFICANT).doubleValue();
    }

    /** Returns the number with the fewest decimals that lies within {@code slackHz} of a measured rate. */
    public static double simplest(double rateHz, double slackHz) {
        for (double scale = 1; scale < 1e9; scale *= 10) {
            double candidate = Math.rint(rateHz * scale) / scale;
            if (candidate > 0 && Math.abs(candidate - rateHz) <= slackHz) {
                return candidate;
            }
        }
        return rateHz;
    }
}
