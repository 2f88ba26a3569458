package dev.ritmo.signal.measures;

import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.List;
import java.util.TreeSet;

/** The parameters of the measures: an immutable value, built from {@link #DEFAULTS}. None depends on the unit. */
public final class Parameters {

    /** m = 2, r = 0.2, d = 4, τ = 1, δ = 0, β = 2, and DFA of order 2 on automatic scales. */
    public static final Parameters DEFAULTS = new Parameters(2, 0.2, OrdinalPatterns.of(4, 1), 0, 2, 2, List.of());

    private final int m;
    private final double r;
    private final OrdinalPatterns patterns;
    private final double delta;
    private final int beta;
    private final int dfaOrder;
    private final List<Integer> dfaScales;

    private Parameters(
            int m, double r, OrdinalPatterns patterns, double delta, int beta, int dfaOrder, List<Integer> dfaScales) {
        this.m = m;
        this.r = r;
        this.patterns = patterns;
        this.delta = delta;
        this.beta = beta;
        this.dfaOrder = dfaOrder;
        this.dfaScales = dfaScales;
    }

    /** Sets the template length m and the tolerance r, in standard deviations, of {@code sampen} and {@code apen}. */
    public Parameters withTemplates(int m, double r) {
        require(m >= 1 && m <= 10, "m must be from 1 to 10", m);
        require(r > 0 && r <= 10, "r must be above 0 and at most 10 standard deviations", r);
        return new Parameters(m, r, patterns, delta, beta, dfaOrder, dfaScales);
    }

    /** Sets the length d, lag τ and tie band δ, in standard deviations, of {@code permen} and {@code plzc}. */
    public Parameters withPatterns(int d, int tau, double delta) {
        require(delta >= 0 && delta <= 10, "delta must be from 0 to 10 standard deviations", delta);
        return new Parameters(m, r, OrdinalPatterns.of(d, tau), delta, beta, dfaOrder, dfaScales);
    }

    /** Sets the number of symbols β of {@code lzc}. */
    public Parameters withSymbols(int beta) {
        require(beta >= 2 && beta <= 256, "beta must be from 2 to 256", beta);
        return new Parameters(m, r, patterns, delta, beta, dfaOrder, dfaScales);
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
        return new Parameters(m, r, patterns, delta, beta, order, ascending);
    }

    int m() {
        return m;
    }

    double r() {
        return r;
    }

    OrdinalPatterns patterns() {
        return patterns;
    }

    double delta() {
        return delta;
    }

    int beta() {
        return beta;
    }

    int dfaOrder() {
        return dfaOrder;
    }

    List<Integer> dfaScales() {
        return dfaScales;
    }

    /** Lists every parameter: two sets with the same text give the same results. */
    @Override
    public String toString() {
        return "m=" + m + " r=" + r + " " + patterns + " delta=" + delta + " beta=" + beta + " dfa=" + dfaOrder
                + dfaScales;
    }

    private static void require(boolean holds, String rule, Object actual) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + actual);
        }
    }
}
