package dev.ritmo.signal.changes;

import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.words.Alphabet;
import dev.ritmo.signal.words.Histogram;

/**
 * The Jensen-Shannon divergence, in nats, between the words of two adjacent half-windows of a stream.
 *
 * <p>It is H((P + Q) / 2) - (H(P) + H(Q)) / 2 (Lin, 1991), updated in O(1) a sample and without drift.
 */
public final class SlidingDivergence {

    private final Alphabet alphabet;
    private final int half;
    private final RecentSamples spelling;
    private final char[] words;
    private final Histogram older;
    private final Histogram newer;
    private final Histogram both;
    private final double perWord;
    private int held;
    private int next;

    /** Creates an empty pair of half-windows of {@code half} words each. */
    public SlidingDivergence(Alphabet alphabet, int half) {
        this.alphabet = alphabet;
        this.half = half;
        this.older = new Histogram(alphabet.size(), half);
        this.newer = new Histogram(alphabet.size(), half);
        this.both = new Histogram(alphabet.size(), 2 * half);
        this.spelling = new RecentSamples(alphabet.span());
        this.words = new char[2 * half];
        this.perWord = 1.0 / words.length;
    }

    /** Adds a sample. One that is not finite empties both halves, as nothing is compared across a gap. */
    public void add(double sample) {
        if (!Double.isFinite(sample)) {
            spelling.clear();
            older.clear();
            newer.clear();
            both.clear();
            held = 0;
            return;
        }
        spelling.add(sample);
        if (spelling.isFull()) {
            addWord(alphabet.code(spelling.array(), spelling.start()));
        }
    }

    /** Says whether both halves are full. */
    public boolean isReady() {
        return held == words.length;
    }

    /**
     * Returns the divergence, from 0 to ln 2.
     *
     * @throws IllegalStateException until both halves are full
     */
    public double value() {
        if (!isReady()) {
            throw new IllegalStateException("the half-windows hold " + held + " of " + words.length + " words");
        }
        double gain = both.information() - older.information() - newer.information();
        return gain > 0 ? gain * perWord : 0;
    }

    private void addWord(int word) {
        if (isReady()) {
            older.remove(words[next]);
            both.remove(words[next]);
            held--;
        }
        if (held >= half) {
            int crossing = words[next >= half ? next - half : next + half];
            newer.remove(crossing);
            older.add(crossing);
        }
        newer.add(word);
        both.add(word);
        words[next] = (char) word;
        next = next + 1 == words.length ? 0 : next + 1;
        held++;
    }
}
