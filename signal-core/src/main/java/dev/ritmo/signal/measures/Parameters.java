package dev.ritmo.signal.measures;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The parameters of the measures: an immutable value, built from {@link #DEFAULTS}. None depends on the unit. */
public final class Parameters {
    /**
     * m = 2, r = 0.2, d = 4, τ = 1, δ = 0, β = 2, DFA of order 2 on automatic scales, and 19 surrogates for {@code
     * sampen}.
     */
    public static final Parameters DEFAULTS = new Parameters();

    // These are set only in a copy that has not yet been returned.
    private int m = 2;
    private double r = 0.2;
    private int d = 4;
    private int tau = 1;
    private OrdinalPatterns patterns = OrdinalPatterns.of(d, tau);
    private double delta;
    private int beta = 2;
    private int dfaOrder = 2;
    private List<Integer> dfaScales = List.of();
    private @Nullable Embedding embedding;
    private int surrogates = 19;
    private Measure surrogateOf = Measure.SAMPEN;

    private Parameters() {}

    /** Sets the template length m and the tolerance r, in standard deviations, of the entropies of templates. */
    public Parameters withTemplates(int m, double r) {
        require(m >= 1 && m <= 10, "m must be from 1 to 10", m);
        require(r > 0 && r <= 10, "r must be above 0 and at most 10 standard deviations", r);
        Parameters copy = copy();
        copy.m = m;
        copy.r = r;
        return copy;
    }

    /** Sets the length d, lag τ and tie band δ, in standard deviations, of {@code permen} and {@code plzc}. */
    public Parameters withPatterns(int d, int tau, double delta) {
        require(delta >= 0 && delta <= 10, "delta must be from 0 to 10 standard deviations", delta);
        Parameters copy = copy();
        copy.patterns = OrdinalPatterns.of(d, tau);
        copy.d = d;
        copy.tau = tau;
        copy.delta = delta;
        return copy;
    }

    /** Sets the number of symbols β of {@code lzc}. */
    public Parameters withSymbols(int beta) {
        require(beta >= 2 && beta <= 256, "beta must be from 2 to 256", beta);
        Parameters copy = copy();
        copy.beta = beta;
        return copy;
    }

    /** Sets the order of DFA's polynomial and its box sizes in samples. With no sizes, they are chosen to fit. */
    public Parameters withDfa(int order, List<Integer> scales) {
        require(order >= 1 && order <= 5, "the DFA order must be from 1 to 5", order);
        List<Integer> ascending = List.copyOf(new TreeSet<>(scales));
        require(ascending.size() != 1, "DFA needs at least two different scales", scales);
        require(
                ascending.isEmpty() || ascending.get(0) >= order + 2,
                "DFA scales must be at least " + (order + 2) + " for order " + order,
                scales);
        Parameters copy = copy();
        copy.dfaOrder = order;
        copy.dfaScales = ascending;
        return copy;
    }

    /**
     * Sets the lags of the templates, in place of m, and of the attractor's states. With null, templates are m samples
     * in a row, and each window's states have a {@linkplain Embedding.Chosen#UNIFORM uniform} embedding of its own.
     */
    public Parameters withEmbedding(@Nullable Embedding embedding) {
        Parameters copy = copy();
        copy.embedding = embedding;
        return copy;
    }

    /** Sets how many surrogates the measure {@code surrogate} makes, and what it measures of them. */
    public Parameters withSurrogates(int count, Measure of) {
        require(count >= 5 && count <= 200, "there must be 5 to 200 surrogates", count);
        require(
                Measure.ofRegularity().contains(of),
                "surrogates are compared by one of " + Measure.keysOf(Measure.ofRegularity()),
                of.key());
        Parameters copy = copy();
        copy.surrogates = count;
        copy.surrogateOf = of;
        return copy;
    }

    /** Returns the length of a template. */
    public int m() {
        return m;
    }

    /** Returns the templates' tolerance. */
    public double r() {
        return r;
    }

    /** Returns the length of an ordinal pattern. */
    public int d() {
        return d;
    }

    /** Returns the patterns' lag. */
    public int tau() {
        return tau;
    }

    /** Returns the patterns' tie band. */
    public double delta() {
        return delta;
    }

    /** Returns the order of DFA's polynomial. */
    public int dfaOrder() {
        return dfaOrder;
    }

    /** Returns DFA's box sizes, or none if they are chosen to fit. */
    public List<Integer> dfaScales() {
        return dfaScales;
    }

    /** Returns the number of surrogates. */
    public int surrogates() {
        return surrogates;
    }

    /** Returns what is measured of them. */
    public Measure surrogateOf() {
        return surrogateOf;
    }

    /** Returns the number of symbols. */
    public int beta() {
        return beta;
    }

    OrdinalPatterns patterns() {
        return patterns;
    }

    @Nullable
    Embedding embedding() {
        return embedding;
    }

    /**
     * Two sets with the same text give the same results. The text is stored, so what is added to it must be silent by
     * default.
     */
    @Override
    public String toString() {
        return "m=" + m + " r=" + r + " " + patterns + " delta=" + delta + " beta=" + beta + " dfa=" + dfaOrder
                + dfaScales
                + (embedding == null
                        ? ""
                        : " lags=" + (embedding instanceof Embedding.Chosen method ? method.key() : embedding))
                + (surrogates == DEFAULTS.surrogates && surrogateOf == DEFAULTS.surrogateOf
                        ? ""
                        : " surrogates=" + surrogates + " of " + surrogateOf.key());
    }

    private Parameters copy() {
        Parameters copy = new Parameters();
        copy.m = m;
        copy.r = r;
        copy.d = d;
        copy.tau = tau;
        copy.patterns = patterns;
        copy.delta = delta;
        copy.beta = beta;
        copy.dfaOrder = dfaOrder;
        copy.dfaScales = dfaScales;
        copy.embedding = embedding;
        copy.surrogates = surrogates;
        copy.surrogateOf = surrogateOf;
        return copy;
    }

    private static void require(boolean holds, String rule, Object actual) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + actual);
        }
    }
}
