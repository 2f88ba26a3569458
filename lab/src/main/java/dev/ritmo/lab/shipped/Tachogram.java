package dev.ritmo.lab.shipped;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.AfScore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A record's labelled beats and rhythms, from which the intervals of any window can be had. */
final class Tachogram {

    /** WFDB's labels for premature, R-on-T, escape and fusion beats of the ventricles. */
    private static final Set<String> VENTRICULAR = Set.of("V", "r", "E", "F");

    /** The length of the RR channel's default window. */
    private static final double WINDOW_SECONDS = 300;

    /** A longer time between labels is taken for a stretch that nobody could read, and is a break. */
    private static final double LONGEST_SECONDS = 10;

    private final double[] times;
    private final BitSet ventricular;
    private final NavigableMap<Double, String> rhythms;

    /** The beats that end an interval which is not left out. */
    private final int[] kept;

    private final double[] ends;

    /** Takes beat times in seconds, which of them are ventricular, and WFDB's rhythm notes by their onsets. */
    Tachogram(double[] times, BitSet ventricular, NavigableMap<Double, String> rhythms) {
        this(times, ventricular, rhythms, beat -> true);
    }

    private Tachogram(double[] times, BitSet ventricular, NavigableMap<Double, String> rhythms, IntPredicate keeps) {
        this.times = times;
        this.ventricular = ventricular;
        this.rhythms = rhythms;
        this.kept = IntStream.range(1, times.length)
                .filter(i -> times[i] > times[i - 1] && times[i] - times[i - 1] <= LONGEST_SECONDS)
                .filter(keeps)
                .toArray();
        this.ends = Arrays.stream(kept).mapToDouble(i -> times[i]).toArray();
    }

    /** Reads an {@code .atr} file. If a {@code .qrs} file is beside it, as in afdb, that has the beats. */
    static Tachogram read(Path file) {
        List<Annotation> marks = new ArrayList<>();
        Annotation.readAll(file, Recording.Options.NONE, warning -> {}, marks::add);
        NavigableMap<Double, String> rhythms = new TreeMap<>();
        marks.stream()
                .filter(mark -> mark.note().startsWith("("))
                .forEach(mark -> rhythms.put(mark.onsetSeconds(), mark.note()));
        Path detected = RecordFiles.beside(file, "qrs");
        if (Files.exists(detected)) {
            marks.clear();
            Annotation.readAll(detected, Recording.Options.NONE, warning -> {}, marks::add);
        }
        marks.removeIf(mark -> !mark.beat());
        BitSet ventricular = new BitSet();
        for (int i = 0; i < marks.size(); i++) {
            ventricular.set(i, VENTRICULAR.contains(marks.get(i).label()));
        }
        return new Tachogram(
                marks.stream().mapToDouble(Annotation::onsetSeconds).toArray(), ventricular, rhythms);
    }

    /** The time of the last beat. */
    double seconds() {
        return times.length == 0 ? 0 : times[times.length - 1];
    }

    /** Atrial flutter does not count, as in scoring. */
    boolean fibrillatesAt(double seconds) {
        Map.Entry<Double, String> rhythm = rhythms.floorEntry(seconds);
        return rhythm != null && rhythm.getValue().equals("(AFIB");
    }

    /** Without the intervals that begin or end with a ventricular beat. */
    Tachogram withoutVentricular() {
        return new Tachogram(times, ventricular, rhythms, i -> !ventricular.get(i) && !ventricular.get(i - 1));
    }

    /** Without the intervals that touch a lost frame, where a frame is a second long. */
    Tachogram withLostFrames(double share, Random random) {
        BitSet lost = new BitSet();
        for (int frame = 0; frame <= seconds(); frame++) {
            lost.set(frame, random.nextDouble() < share);
        }
        return new Tachogram(
                times,
                ventricular,
                rhythms,
                i -> lost.get((int) times[i - 1], (int) Math.max(times[i - 1], times[i]) + 1)
                        .isEmpty());
    }

    /**
     * With made-up premature beats. Every 500 beats it draws anew how frequent they are (3 to 35%), how early, how
     * much that varies, and how fully the pause after each makes up for it.
     */
    Tachogram withEctopicBeats(Random random) {
        double[] moved = times.clone();
        for (int from = 1; from < times.length; from += 500) {
            double share = 0.03 + 0.32 * random.nextDouble();
            double coupling = 0.55 + 0.25 * random.nextDouble();
            double scatter = 0.02 + 0.22 * random.nextDouble();
            double compensation = Math.min(1, 1.5 * random.nextDouble());
            double owed = 0;
            for (int i = from; i < Math.min(times.length, from + 500); i++) {
                double interval = times[i] - times[i - 1];
                if (random.nextDouble() < (owed > 0 ? share / 3 : share)) {
                    double early = interval * (coupling + scatter * (random.nextDouble() - 0.5));
                    owed = compensation * (interval - early);
                    moved[i] = moved[i - 1] + early;
                } else {
                    moved[i] = moved[i - 1] + interval + owed;
                    owed = 0;
                }
            }
        }
        NavigableMap<Double, String> movedRhythms = new TreeMap<>();
        rhythms.forEach((onset, note) ->
                movedRhythms.put(moved[Math.min(moved.length - 1, countUpTo(times, onset))], note));
        return new Tachogram(moved, ventricular, movedRhythms);
    }

    /** Returns as many of the last intervals of the window that ends then as {@code afscore} reads. */
    Beats at(double seconds) {
        return at(seconds, AfScore.INTERVALS);
    }

    /** The same with at most so many intervals. The beats tell of no pause, and of no break but by their ages. */
    Beats at(double seconds, int most) {
        int to = countUpTo(ends, seconds);
        int from = Math.max(to - most, countUpTo(ends, seconds - WINDOW_SECONDS));
        double[] intervals = new double[to - from];
        double[] ages = new double[to - from];
        double[] skipped = new double[to - from];
        for (int i = from; i < to; i++) {
            double start = times[kept[i] - 1];
            intervals[i - from] = ends[i] - start;
            ages[i - from] = seconds - ends[i];
            skipped[i - from] = i > from && start - ends[i - 1] <= LONGEST_SECONDS ? start - ends[i - 1] : 0;
        }
        return new Beats(intervals, ages, intervals.length, Double.NaN, skipped);
    }

    private static int countUpTo(double[] sorted, double limit) {
        int found = Arrays.binarySearch(sorted, limit);
        return found < 0 ? -found - 1 : found + 1;
    }
}
