package dev.ritmo.lab.training;

import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Plot;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.signal.models.Roc;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The scores that windows got from models that had not seen their patients. */
record Validation(List<Scored> windows) {
    record Scored(Examples.Example example, int fold, double score) {}

    /** A score of at least this is called positive. */
    private static final double THRESHOLD = 0.5;

    private static final int MOST_CURVE_POINTS = 500;

    Findings findings(String title, String introduction) {
        Sheet summary = Sheet.of(
                "validation",
                "level",
                "positives",
                "negatives",
                "sensitivity",
                "specificity",
                "accuracy",
                "auc",
                "eer");
        Sheet curves = Sheet.of("roc", "level", "threshold", "sensitivity", "falsePositiveRate", "missRate");
        Plot roc = new Plot("ROC", "False positives, %", "Sensitivity, %").sized(480, 440);
        Plot det = new Plot("DET", "False positives, %", "Misses, %")
                .sized(480, 440)
                .asDeviates();
        levels().forEach((level, groups) -> {
            Function<Boolean, double[]> of = positive -> groups.stream()
                    .filter(group -> group.get(0).example().positive() == positive)
                    .mapToDouble(Validation::mean)
                    .toArray();
            double[] positives = of.apply(true);
            double[] negatives = of.apply(false);
            Roc curve = new Roc(positives, negatives);
            Roc.Point chosen = curve.at(THRESHOLD);
            double specificity = 1 - chosen.falsePositiveRate();
            List<Roc.Point> points = thinned(curve.points());
            draw(level, summary.rows().size(), points, roc, det);
            points.forEach(point -> curves.add(
                    level, point.threshold(), point.sensitivity(), point.falsePositiveRate(), 1 - point.sensitivity()));
            summary.add(
                    level,
                    positives.length,
                    negatives.length,
                    chosen.sensitivity(),
                    specificity,
                    (chosen.sensitivity() * positives.length + specificity * negatives.length) / groups.size(),
                    curve.area(),
                    curve.equalErrorRate());
        });
        Sheet patients = patients();
        return new Findings(title, introduction)
                .headline(summary)
                .detail(curves)
                .detail(patients)
                .section(
                        "On patients that the model had not seen",
                        "A score of 0.5 or more is called positive. A record or a patient has the mean score of its windows.",
                        List.of(summary, roc, det))
                .section("Each patient", "", List.of(patients));
    }

    /**
     * The groups of windows that are judged, by the mean of their scores. Records and patients are only if each has one
     * class.
     */
    private Map<String, Collection<List<Scored>>> levels() {
        Map<String, Collection<List<Scored>>> levels = new LinkedHashMap<>();
        levels.put("windows", windows.stream().map(List::of).toList());
        levels.put(
                "records",
                grouped(each -> each.example().source().file().toString()).values());
        if (windows.stream().anyMatch(each -> !each.example().source().isAnonymous())) {
            levels.put("patients", grouped(each -> each.example().patient()).values());
        }
        levels.values().removeIf(groups -> groups.stream().anyMatch(group -> positives(group) % group.size() != 0));
        return levels;
    }

    private Sheet patients() {
        Sheet sheet = Sheet.of("patient", "patient", "fold", "windows", "positives", "meanScore", "accuracy");
        grouped(each -> each.example().patient())
                .forEach((patient, own) -> sheet.add(
                        patient,
                        own.get(0).fold() + 1,
                        own.size(),
                        positives(own),
                        mean(own),
                        (double) own.stream()
                                        .filter(each -> each.score() >= THRESHOLD
                                                == each.example().positive())
                                        .count()
                                / own.size()));
        return sheet;
    }

    private Map<String, List<Scored>> grouped(Function<Scored, String> key) {
        return windows.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
    }

    private static long positives(List<Scored> group) {
        return group.stream().filter(each -> each.example().positive()).count();
    }

    private static double mean(List<Scored> group) {
        return group.stream().mapToDouble(Scored::score).average().orElseThrow();
    }

    private static List<Roc.Point> thinned(List<Roc.Point> points) {
        int count = Math.min(MOST_CURVE_POINTS, points.size());
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * (points.size() - 1) / (count - 1))))
                .toList();
    }

    private static void draw(String level, int colour, List<Roc.Point> points, Plot roc, Plot det) {
        double[] alarms = points.stream()
                .mapToDouble(point -> 100 * point.falsePositiveRate())
                .toArray();
        double[] found =
                points.stream().mapToDouble(point -> 100 * point.sensitivity()).toArray();
        roc.add(level, Plot.Style.LINE, colour, alarms, found);
        det.add(
                level,
                Plot.Style.LINE,
                colour,
                alarms,
                Arrays.stream(found).map(percent -> 100 - percent).toArray());
    }
}
