package dev.ritmo.cli;

import static java.util.Objects.requireNonNullElse;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that change the parameters of a profile's measures. */
final class ParameterOptions {
    @Option(names = "--m", paramLabel = "M", description = "Template length of the entropies of templates. Default: 2.")
    private @Nullable Integer m;

    @Option(names = "--r", paramLabel = "R", description = "Their tolerance, in standard deviations. Default: 0.2.")
    private @Nullable Double r;

    @Option(
            names = "--lags",
            paramLabel = "LAGS",
            description =
                    "Lags of the templates and of d2, k2 and lle, such as 0,3,7. Or the method that chooses them: uniform, judd-mees or ragulskis.")
    private @Nullable Embedding lags;

    @Option(names = "--d", paramLabel = "D", description = "Pattern length of permen and plzc. Default: 4.")
    private @Nullable Integer d;

    @Option(names = "--tau", paramLabel = "TAU", description = "Their lag, in samples. Default: 1.")
    private @Nullable Integer tau;

    @Option(
            names = "--delta",
            paramLabel = "DELTA",
            description = "Their tie band, in standard deviations. Default: 0.")
    private @Nullable Double delta;

    @Option(names = "--beta", paramLabel = "BETA", description = "Symbols of lzc. Default: 2.")
    private @Nullable Integer beta;

    @Option(names = "--dfa-order", paramLabel = "K", description = "Order of DFA's polynomial. Default: 2.")
    private @Nullable Integer dfaOrder;

    @Option(
            names = "--dfa-scales",
            split = ",",
            paramLabel = "L",
            description = "DFA's box sizes. Default: 8, 11, 16, 22... up to N/10.")
    private @Nullable List<Integer> dfaScales;

    @Option(
            names = "--surrogates",
            paramLabel = "N",
            description = "How many the measure surrogate makes. Default: 19.")
    private @Nullable Integer surrogates;

    @Option(names = "--surrogate-of", paramLabel = "NAME", description = "What it measures of them. Default: sampen.")
    private @Nullable Measure surrogateOf;

    /** Lays the options that were given over a profile's parameters. */
    Parameters over(Parameters usual, CommandLine command) {
        try {
            Parameters given = usual.withTemplates(requireNonNullElse(m, usual.m()), requireNonNullElse(r, usual.r()))
                    .withPatterns(
                            requireNonNullElse(d, usual.d()),
                            requireNonNullElse(tau, usual.tau()),
                            requireNonNullElse(delta, usual.delta()))
                    .withSymbols(requireNonNullElse(beta, usual.beta()))
                    .withDfa(
                            requireNonNullElse(dfaOrder, usual.dfaOrder()),
                            requireNonNullElse(dfaScales, usual.dfaScales()))
                    .withSurrogates(
                            requireNonNullElse(surrogates, usual.surrogates()),
                            requireNonNullElse(surrogateOf, usual.surrogateOf()));
            return lags == null ? given : given.withEmbedding(lags);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage());
        }
    }
}
