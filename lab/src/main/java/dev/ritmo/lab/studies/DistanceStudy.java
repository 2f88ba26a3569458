package dev.ritmo.lab.studies;

import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Heatmap;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.words.Alphabet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The Jensen-Shannon divergence between the words of every two signals, and whether it is significant (Mateos, 2016,
 * section 4.2.2.1).
 *
 * <p>Each signal is cut into pieces, all of one length, as the divergence between short pieces is biased upwards. Two
 * signals differ if the mean less the deviation between their pieces reaches the mean plus the deviation within each.
 */
public record DistanceStudy(Alphabet alphabet, int pieces, int pieceLength) {
    /** A signal as the frequencies of the words in each of its pieces. */
    public record Spelt(String name, List<double[]> pieces) {}

    /** Counts the words of a specimen that is long enough. */
    public Spelt spell(Specimen specimen) {
        int words = pieceLength - alphabet.span() + 1;
        return new Spelt(
                specimen.name(),
                IntStream.range(0, pieces)
                        .mapToObj(piece -> {
                            double[] counts = new double[alphabet.size()];
                            IntStream.range(0, words)
                                    .forEach(i -> counts[alphabet.code(specimen.samples(), piece * pieceLength + i)]++);
                            return Arrays.stream(counts)
                                    .map(count -> count / words)
                                    .toArray();
                        })
                        .toList());
    }

    /** Runs it. */
    public Findings run(List<Spelt> signals, Workbench bench) throws InterruptedException {
        int n = signals.size();
        List<List<Moments>> upper = bench.map(
                IntStream.range(0, n).boxed().toList(),
                i -> IntStream.range(i, n)
                        .mapToObj(j -> between(signals.get(i), signals.get(j), i == j))
                        .toList());
        double[][] means = new double[n][n];
        boolean[][] alike = new boolean[n][n];
        Sheet pairs = Sheet.of("pair", "first", "second", "jsd", "deviation", "threshold", "significant");

        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                Moments apart = upper.get(i).get(j - i);
                double threshold =
                        Math.max(reach(upper.get(i).get(0)), reach(upper.get(j).get(0)));
                boolean significant = apart.mean() > 0 && apart.mean() - apart.deviation() >= threshold;
                means[i][j] = apart.mean();
                means[j][i] = apart.mean();
                alike[i][j] = i != j && !significant;
                alike[j][i] = alike[i][j];
                if (i != j) {
                    pairs.add(
                            signals.get(i).name(),
                            signals.get(j).name(),
                            apart.mean(),
                            apart.deviation(),
                            threshold,
                            significant);
                }
            }
        }
        Heatmap map = new Heatmap(signals.stream().map(Spelt::name).toList(), means, alike);
        Sheet nearest = nearest(map);
        return new Findings(
                        "Distances",
                        String.format(
                                Locale.ROOT,
                                "%d signals, each as %d pieces of %d samples, in words of %s.",
                                n,
                                pieces,
                                pieceLength,
                                alphabet))
                .headline(nearest)
                .detail(pairs)
                .detail(map.sheet("matrix", "signal"))
                .section(
                        "Jensen-Shannon divergence",
                        "The mean between pieces, in nats. A ringed pair is not significantly further apart than each signal's own pieces are.",
                        List.of(map))
                .section("Each signal", "Its nearest, and how many others it cannot be told from.", List.of(nearest));
    }

    private static Sheet nearest(Heatmap map) {
        Sheet sheet = Sheet.of("signal", "signal", "withinItself", "nearest", "jsd", "notToldFrom");
        List<String> names = map.names();
        IntStream.range(0, names.size()).forEach(i -> {
            double[] row = map.values()[i];
            int other = IntStream.range(0, row.length)
                    .filter(j -> j != i)
                    .boxed()
                    .min(Comparator.comparingDouble(j -> row[j]))
                    .orElseThrow();
            sheet.add(
                    names.get(i),
                    row[i],
                    names.get(other),
                    row[other],
                    IntStream.range(0, row.length)
                            .filter(j -> map.marked()[i][j])
                            .count());
        });
        return sheet;
    }

    private Moments between(Spelt first, Spelt second, boolean same) {
        return Moments.of(IntStream.range(0, pieces)
                .boxed()
                .flatMapToDouble(a -> IntStream.range(same ? a + 1 : 0, pieces)
                        .mapToDouble(b -> divergence(
                                first.pieces().get(a), second.pieces().get(b))))
                .toArray());
    }

    private static double reach(Moments within) {
        return within.mean() + within.deviation();
    }

    private static double divergence(double[] p, double[] q) {
        double sum = 0;
        for (int word = 0; word < p.length; word++) {
            sum += term(p[word], q[word]) + term(q[word], p[word]);
        }
        return Math.max(0, sum / 2);
    }

    private static double term(double own, double other) {
        return own == 0 ? 0 : own * StrictMath.log(2 * own / (own + other));
    }
}
