package dev.ritmo.signal.measures;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.embedding.Lags;
import dev.ritmo.signal.series.Moments;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A window as states on a lag vector, and the work that the measures of those states share. */
final class Attractor {
    private final double[] series;
    private final Parameters parameters;
    private @Nullable Lags lags;
    private @Nullable CorrelationSums sums;

    Attractor(double[] samples, Parameters parameters) {
        this.series = Moments.standardised(samples);
        this.parameters = parameters;
    }

    Estimate entropy(Function<TemplateEntropies, Estimate> which) {
        Function<Lags, Estimate> entropy =
                template -> which.apply(new TemplateEntropies(series, template, parameters.r()));
        return parameters.embedding() == null ? entropy.apply(Lags.uniform(parameters.m(), 1)) : embedded(entropy);
    }

    Estimate correlation(Function<CorrelationSums, Estimate> which) {
        return embedded(states -> {
            if (sums == null) {
                sums = CorrelationSums.of(series, states);
            }
            return which.apply(sums);
        });
    }

    Estimate lyapunov() {
        return embedded(states -> LyapunovExponent.of(series, states));
    }

    private Estimate embedded(Function<Lags, Estimate> measure) {
        Embedding embedding = Objects.requireNonNullElse(parameters.embedding(), Embedding.Chosen.UNIFORM);
        if (embedding instanceof Embedding.Chosen && series.length < Embedding.Chosen.FEWEST_SAMPLES) {
            return Estimate.Undefined.SHORT;
        }
        if (lags == null) {
            lags = embedding.lagsFor(series);
        }
        return measure.apply(lags);
    }
}
