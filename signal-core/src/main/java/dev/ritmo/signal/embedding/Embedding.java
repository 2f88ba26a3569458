package dev.ritmo.signal.embedding;

import java.util.Locale;
import java.util.stream.Stream;

/** Where a window's lag vector comes from: it is given, or a method chooses it from the window. */
public sealed interface Embedding permits Lags, Embedding.Chosen {
    /** Returns the lags for a standardised series of at least {@link Chosen#FEWEST_SAMPLES}. */
    Lags lagsFor(double[] series);

    /**
     * Reads the name of a method, or lags with commas between, with or without brackets.
     *
     * @throws IllegalArgumentException if it is neither
     */
    static Embedding parse(String text) {
        String bare = text.strip().replaceAll("^\\[|]$", "");
        if (Stream.of(bare.split(",", -1)).allMatch(lag -> lag.matches("\\s*\\d{1,9}\\s*"))) {
            return Lags.of(Stream.of(bare.split(",", -1))
                    .map(lag -> Integer.valueOf(lag.strip()))
                    .toList());
        }
        return Stream.of(Chosen.values())
                .filter(method -> method.key().equals(bare))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "lags must be uniform, judd-mees, ragulskis or a list such as [0, 3, 7], not '" + text + "'"));
    }

    /** The methods. */
    enum Chosen implements Embedding {
        /** The delay by mutual information, and the dimension by false neighbours. */
        UNIFORM,
        /** The lags that give the shortest description of the series by a predictive model. */
        JUDD_MEES,
        /** The lags that spread the attractor most. */
        RAGULSKIS;

        /** A shorter series says too little of its dynamics. */
        public static final int FEWEST_SAMPLES = 100;

        @Override
        public Lags lagsFor(double[] series) {
            int delay = MutualInformation.delay(series);
            int dimension = FalseNeighbours.of(series, delay).dimension();
            return switch (this) {
                case UNIFORM -> Lags.uniform(dimension, delay);
                case JUDD_MEES -> JuddMees.lags(series, dimension * delay);
                case RAGULSKIS -> Ragulskis.lags(series, Math.max(2, dimension), delay);
            };
        }

        /** Returns the name in a configuration, such as {@code judd-mees}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
