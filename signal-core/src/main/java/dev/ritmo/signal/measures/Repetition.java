package dev.ritmo.signal.measures;

/**
 * How a series repeats, from the peaks of its autocorrelation at periods from 0.12 to 1.5 s.
 *
 * @param strength the highest peak, or 0 if none is positive
 * @param perMinute the rate of the first peak that is nearly as high, or 0. Multiples of the period have peaks as high
 *     as its own, and a harmonic has a lower one, so this is neither.
 * @param fastStrength the highest peak at over 136 a minute, or 0
 * @param trough the lowest autocorrelation, which is -1 for a sine
 */
record Repetition(double strength, double perMinute, double fastStrength, double trough) {

    private static final double SHORTEST_SECONDS = 0.12;
    private static final double FAST_SECONDS = 0.44;
    private static final double LONGEST_SECONDS = 1.5;
    private static final double NEARLY = 0.8;

    /** The series has a mean of about 0, and is 0 outside the stretches. */
    static Repetition of(double[] series, Stretches stretches, double rateHz) {
        int shortest = (int) Math.round(SHORTEST_SECONDS * rateHz);
        int longest = (int) Math.round(LONGEST_SECONDS * rateHz);
        double[] correlations = LagProducts.of(series, 0, longest + 1);
        double power = correlations[0] / stretches.places(1);
        double trough = 0;
        for (int lag = 0; lag <= longest + 1; lag++) {
            // A lag that gaps have left with few products is drawn towards 0.
            correlations[lag] /= power * Math.max(stretches.pairs(lag), rateHz);
            trough = Math.min(trough, correlations[lag]);
        }
        double strength = 0;
        double fastStrength = 0;
        for (int lag = shortest; lag <= longest; lag++) {
            strength = Math.max(strength, peak(correlations, lag));
            fastStrength = lag <= FAST_SECONDS * rateHz ? strength : fastStrength;
        }
        for (int lag = shortest; lag <= longest; lag++) {
            if (peak(correlations, lag) > NEARLY * strength) {
                return new Repetition(strength, 60 * rateHz / (lag + offset(correlations, lag)), fastStrength, trough);
            }
        }
        return new Repetition(0, 0, 0, trough);
    }

    /** The top of the parabola through a peak and its neighbours, or 0 if there is no peak at that lag. */
    private static double peak(double[] values, int lag) {
        return values[lag] > values[lag - 1] && values[lag] >= values[lag + 1]
                ? values[lag] + (values[lag + 1] - values[lag - 1]) * offset(values, lag) / 4
                : 0;
    }

    private static double offset(double[] values, int lag) {
        return (values[lag + 1] - values[lag - 1]) / (2 * (2 * values[lag] - values[lag - 1] - values[lag + 1]));
    }
}
