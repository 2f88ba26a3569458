package dev.ritmo.lab.studies;

import dev.ritmo.lab.findings.Exhibit;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Plot;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.training.Classes;
import dev.ritmo.signal.embedding.Neighbours;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.models.Roc;
import dev.ritmo.signal.series.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Molina's experiments (2014, chapter 6): what spikes do to each measure, and to its power to part two classes, with
 * repair and without.
 *
 * @param classes null if the specimens have none
 * @param curveSpecimens how many specimens, evenly spread, the curves are drawn from
 * @param repeats how many spike trains each area under the curve is the mean of
 */
public record SpikeStudy(
        List<Specimen> specimens,
        @Nullable Classes classes,
        List<Measure> measures,
        Parameters parameters,
        int curveSpecimens,
        int repeats,
        long seed) {
    /** The sets of the Bonn EEG that are from people with epilepsy. */
    private static final Classes BONN = new Classes(List.of("N", "F", "S"), List.of("Z", "O"));

    private static final List<Double> SEPARATION_RATES = List.of(0.0, 0.01, 0.05, 0.1);

    /** Molina's table 6.8, at those rates. */
    private static final Map<Measure, List<Double>> PUBLISHED = Map.of(
            Measure.APEN, List.of(0.91, 0.95, 0.94, 0.90),
            Measure.SAMPEN, List.of(0.93, 0.96, 0.95, 0.93),
            Measure.LZC, List.of(0.96, 0.96, 0.96, 0.95),
            Measure.DFA1, List.of(0.77, 0.64, 0.63, 0.65));

    /** A spike train, as {@link Spikes#added} takes it. */
    private record Train(double p, double q, double ranges) {}

    /** One thing that is varied, while the others stay at 1%, three ranges and one sample. */
    private record Sweep(String name, String axis, double[] values, DoubleFunction<Train> train) {}

    private static final List<Sweep> SWEEPS = List.of(
            new Sweep(
                    "rate",
                    "Spikes, % of samples",
                    new double[] {0, 1, 2, 5, 10, 15},
                    percent -> new Train(percent / 100, 0, Spikes.USUAL_RANGES)),
            new Sweep(
                    "amplitude",
                    "Deviation of their heights, in ranges",
                    new double[] {0.25, 0.5, 1, 3, 6},
                    ranges -> new Train(0.01, 0, ranges)),
            new Sweep(
                    "duration",
                    "Their mean length, in samples",
                    new double[] {1, 3, 5, 8, 10},
                    length -> new Train(0.01, length == 1 ? 0 : length / 10, Spikes.USUAL_RANGES)));

    /** Returns Molina's classes if the labels are Bonn's five sets, and otherwise null. */
    public static @Nullable Classes usualClasses(Set<String> labels) {
        return labels.equals(Set.of("Z", "O", "N", "F", "S")) ? BONN : null;
    }

    /** Runs it. */
    public Findings run(Workbench bench) throws InterruptedException {
        Findings findings = new Findings(
                "Spikes",
                String.format(
                        Locale.ROOT,
                        "%d signals of up to %d samples, with Molina's spikes and seed %d.",
                        specimens.size(),
                        specimens.stream()
                                .mapToInt(each -> each.samples().length)
                                .max()
                                .orElse(0),
                        seed));
        if (classes != null) {
            separation(findings, classes, bench);
        }
        List<Integer> drawn = Arrays.stream(Neighbours.spread(0, specimens.size(), curveSpecimens))
                .boxed()
                .toList();
        List<Reading> clean = bench.map(drawn, number -> read(number, new Train(0, 0, 0), 0, measures));
        Sheet curves = Sheet.of("curve", "varied", "x", "measure", "repair", "mean", "medianError", "defined");
        Sheet worst = Sheet.of("error", "measure", "cleanMean", "errorAt10%", "repaired");
        for (Sweep sweep : SWEEPS) {
            List<List<Reading>> readings = new ArrayList<>();
            for (double value : sweep.values()) {
                readings.add(
                        bench.map(drawn, number -> read(number, sweep.train().apply(value), 0, measures)));
            }
            List<Plot> plots = IntStream.range(0, measures.size())
                    .mapToObj(k -> curve(sweep, k, readings, clean, curves))
                    .toList();
            findings.section(
                    "Against " + sweep.name(),
                    "The mean over " + drawn.size()
                            + " signals, where it is defined. What is not varied stays at 1% of samples, three ranges and one sample.",
                    plots);
            if (sweep.name().equals("rate")) {
                List<Reading> atTen = readings.get(Arrays.binarySearch(sweep.values(), 10));
                IntStream.range(0, measures.size())
                        .forEach(k -> worst.add(
                                measures.get(k).key(),
                                mean(column(clean, k, false)),
                                error(atTen, clean, k, false),
                                error(atTen, clean, k, true)));
            }
        }
        return findings.headline(worst)
                .detail(curves)
                .section(
                        "Error at 10% spikes",
                        "The median absolute difference from the clean signal's value.", List.of(worst));
    }

    /** Some measures of one spiked specimen, with NaN for those that are undefined. */
    private record Reading(double[] unrepaired, double[] repaired) {}

    private Reading read(int number, Train train, int repeat, List<Measure> taken) {
        Specimen specimen = specimens.get(number);
        Random random = new Random(new SplittableRandom((seed * 1009 + repeat) * 1_000_003 + number).nextLong());
        double[] spiked = Spikes.added(specimen.samples(), train.p(), train.q(), train.ranges(), random);
        Function<double[], double[]> measure = samples -> {
            Window window = Window.of(samples, specimen.rateHz(), parameters);
            return taken.stream()
                    .map(window::measure)
                    .mapToDouble(Estimate::orNaN)
                    .toArray();
        };
        return new Reading(measure.apply(spiked), measure.apply(Specimen.repaired(spiked, specimen.rateHz())));
    }

    private Plot curve(Sweep sweep, int k, List<List<Reading>> readings, List<Reading> clean, Sheet curves) {
        Plot plot = new Plot(measures.get(k).key(), sweep.axis(), "Mean").sized(300, 200);
        double[] x = sweep.values();
        double level = mean(column(clean, k, false));
        plot.add("clean", Plot.Style.DASHES, 3, new double[] {x[0], x[x.length - 1]}, new double[] {level, level});
        for (boolean repair : new boolean[] {false, true}) {
            double[] means = readings.stream()
                    .mapToDouble(each -> mean(column(each, k, repair)))
                    .toArray();
            plot.add(repair ? "repaired" : "spiked", Plot.Style.MARKED_LINE, repair ? 0 : 1, x, means);
            for (int i = 0; i < x.length; i++) {
                curves.add(
                        sweep.name(),
                        x[i],
                        measures.get(k).key(),
                        repair,
                        means[i],
                        error(readings.get(i), clean, k, repair),
                        finite(column(readings.get(i), k, repair)).length);
            }
        }
        return plot;
    }

    /** A measure's direction is the one in which it parts the clean signals, so an area can fall under a half. */
    private void separation(Findings findings, Classes two, Workbench bench) throws InterruptedException {
        List<Measure> taken = measures.stream()
                .filter(measure -> !measure.isCostly(parameters))
                .toList();
        List<Integer> numbers = IntStream.range(0, specimens.size()).boxed().toList();
        List<List<List<Reading>>> byRate = new ArrayList<>();
        for (double p : SEPARATION_RATES) {
            byRate.add(new ArrayList<>());
            for (int repeat = 0; repeat < (p == 0 ? 1 : repeats); repeat++) {
                int own = repeat;
                byRate.get(byRate.size() - 1)
                        .add(bench.map(
                                numbers, number -> read(number, new Train(p, 0, Spikes.USUAL_RANGES), own, taken)));
            }
        }
        Sheet sheet = Sheet.of("auc", "measure", "signal", "clean", "1%", "5%", "10%");
        List<Exhibit> exhibits = new ArrayList<>();
        double[] x = SEPARATION_RATES.stream().mapToDouble(p -> 100 * p).toArray();
        for (Measure measure : taken) {
            int k = taken.indexOf(measure);
            boolean falls = area(column(byRate.get(0).get(0), k, false), two) < 0.5;
            Map<String, double[]> lines = new LinkedHashMap<>();
            for (boolean repair : new boolean[] {true, false}) {
                lines.put(
                        repair ? "repaired" : "spiked",
                        byRate.stream()
                                .mapToDouble(runs -> mean(runs.stream()
                                        .mapToDouble(run -> area(column(run, k, repair), two))
                                        .map(area -> falls ? 1 - area : area)
                                        .toArray()))
                                .toArray());
            }
            if (isMolinas(two) && PUBLISHED.containsKey(measure)) {
                lines.put(
                        "Molina",
                        PUBLISHED.get(measure).stream()
                                .mapToDouble(area -> area)
                                .toArray());
            }
            Plot plot = new Plot(measure.key(), "Spikes, % of samples", "AUC").sized(300, 200);
            lines.forEach((name, areas) -> {
                plot.add(
                        name,
                        Plot.Style.MARKED_LINE,
                        List.copyOf(lines.keySet()).indexOf(name),
                        x,
                        areas);
                sheet.add(measure.key(), name, areas[0], areas[1], areas[2], areas[3]);
            });
            exhibits.add(plot);
        }
        exhibits.add(sheet);
        findings.headline(sheet)
                .section(
                        "Class separation",
                        "The area under the ROC curve of " + String.join(", ", two.positive())
                                + " against the rest, as the mean over " + repeats
                                + " spike trains. Costly measures are left out.",
                        exhibits);
    }

    private boolean isMolinas(Classes two) {
        return usualClasses(specimens.stream().map(Specimen::label).collect(Collectors.toSet())) != null
                && specimens.stream().allMatch(each -> two.isPositive(each.label()) == BONN.isPositive(each.label()));
    }

    private double area(double[] values, Classes two) {
        Function<Boolean, double[]> of = positive -> finite(IntStream.range(0, values.length)
                .filter(i -> two.isPositive(specimens.get(i).label()) == positive)
                .mapToDouble(i -> values[i])
                .toArray());
        double[] positives = of.apply(true);
        double[] negatives = of.apply(false);
        return positives.length == 0 || negatives.length == 0 ? Double.NaN : new Roc(positives, negatives).area();
    }

    private static double error(List<Reading> readings, List<Reading> clean, int k, boolean repair) {
        double[] values = column(readings, k, repair);
        double[] errors = finite(IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - clean.get(i).unrepaired()[k]))
                .toArray());
        return errors.length == 0 ? Double.NaN : Quantiles.median(errors);
    }

    private static double[] column(List<Reading> readings, int k, boolean repair) {
        return readings.stream()
                .mapToDouble(each -> repair ? each.repaired()[k] : each.unrepaired()[k])
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(finite(values)).average().orElse(Double.NaN);
    }

    private static double[] finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }
}
