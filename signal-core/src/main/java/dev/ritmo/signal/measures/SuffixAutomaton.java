package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * The smallest automaton that accepts every substring of a growing sequence (Blumer et al., 1985), built online in
 * amortised constant steps a symbol. State 0 is the root, which no edge enters, so 0 also means "no edge".
 */
abstract class SuffixAutomaton {

    private final int[] longest;
    private final int[] link;
    private int states = 1;
    private int whole;

    private SuffixAutomaton(int capacity) {
        longest = Scratch.ints(2 * capacity + 1);
        link = Scratch.ints(2 * capacity + 1);
        link[0] = -1;
    }

    /** Returns an empty automaton for up to {@code capacity} symbols from 0 to {@code alphabet - 1}. */
    static SuffixAutomaton create(int capacity, int alphabet) {
        return alphabet == 2 ? new Binary(capacity) : new Sparse(capacity);
    }

    /** Appends a symbol, and returns the length of the longest suffix that also occurs earlier. */
    final int append(int symbol) {
        int added = states++;
        longest[added] = longest[whole] + 1;
        int state = whole;
        whole = added;
        int target = 0;
        while (state >= 0 && (target = follow(state, symbol)) == 0) {
            addEdge(state, symbol, added);
            state = link[state];
        }
        if (state < 0) {
            return 0;
        }
        int repeated = longest[state] + 1;
        link[added] = longest[target] == repeated ? target : split(state, symbol, target);
        return repeated;
    }

    private int split(int from, int symbol, int target) {
        int clone = states++;
        longest[clone] = longest[from] + 1;
        link[clone] = link[target];
        link[target] = clone;
        copyEdges(target, clone);
        int state = from;
        while (state >= 0 && redirect(state, symbol, target, clone)) {
            state = link[state];
        }
        return clone;
    }

    abstract int follow(int state, int symbol);

    abstract void addEdge(int state, int symbol, int target);

    abstract void copyEdges(int from, int to);

    /** Moves an edge that exists, if it leads to {@code oldTarget}, and says whether it did. */
    abstract boolean redirect(int state, int symbol, int oldTarget, int newTarget);

    /** Two edges a state, in one table. */
    private static final class Binary extends SuffixAutomaton {
        private final int[] targets;

        Binary(int capacity) {
            super(capacity);
            targets = Scratch.ints(4 * capacity + 2);
        }

        @Override
        int follow(int state, int symbol) {
            return targets[2 * state + symbol];
        }

        @Override
        void addEdge(int state, int symbol, int target) {
            targets[2 * state + symbol] = target;
        }

        @Override
        void copyEdges(int from, int to) {
            targets[2 * to] = targets[2 * from];
            targets[2 * to + 1] = targets[2 * from + 1];
        }

        @Override
        boolean redirect(int state, int symbol, int oldTarget, int newTarget) {
            if (follow(state, symbol) != oldTarget) {
                return false;
            }
            addEdge(state, symbol, newTarget);
            return true;
        }
    }

    /** A list of edges a state. There are under 3N edges in all, so memory does not grow with the alphabet. */
    private static final class Sparse extends SuffixAutomaton {
        private final int[] firstEdge;
        private final int[] nextEdge;
        private final int[] symbols;
        private final int[] targets;
        private int edges;

        Sparse(int capacity) {
            super(capacity);
            firstEdge = Scratch.ints(2 * capacity + 1);
            nextEdge = Scratch.ints(3 * capacity + 1);
            symbols = Scratch.ints(3 * capacity + 1);
            targets = Scratch.ints(3 * capacity + 1);
        }

        private int find(int state, int symbol) {
            int edge = firstEdge[state];
            while (edge != 0 && symbols[edge] != symbol) {
                edge = nextEdge[edge];
            }
            return edge;
        }

        @Override
        int follow(int state, int symbol) {
            return targets[find(state, symbol)];
        }

        @Override
        void addEdge(int state, int symbol, int target) {
            int edge = ++edges;
            symbols[edge] = symbol;
            targets[edge] = target;
            nextEdge[edge] = firstEdge[state];
            firstEdge[state] = edge;
        }

        @Override
        void copyEdges(int from, int to) {
            for (int edge = firstEdge[from]; edge != 0; edge = nextEdge[edge]) {
                addEdge(to, symbols[edge], targets[edge]);
            }
        }

        @Override
        boolean redirect(int state, int symbol, int oldTarget, int newTarget) {
            int edge = find(state, symbol);
            if (targets[edge] != oldTarget) {
                return false;
            }
            targets[edge] = newTarget;
            return true;
        }
    }
}
