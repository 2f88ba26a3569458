package dev.ritmo.lab.studies;

import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.findings.Exhibit;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Plot;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.Features;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.models.Gaussian;
import dev.ritmo.signal.series.Moments;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plane of permutation entropy and the Lempel-Ziv complexity of the same patterns (Mateos, 2016, chapter 5). A
 * point is a moment of a recording: the mean over the channels that have a good window then.
 *
 * @param patient the recording whose path is drawn, if any
 * @param controls the recordings whose points make the ellipse, if any
 * @param landmarks series that are drawn by name
 */
public record PlaneStudy(
        @Nullable Path patient,
        List<Path> controls,
        List<Specimen> landmarks,
        @Nullable Kind kind) {
    private static final List<Measure> AXES = List.of(Measure.PERMEN, Measure.PLZC);

    /** The Mahalanobis distance within which a Gaussian in the plane has 95% of its points. */
    private static final double RADIUS = Math.sqrt(-2 * StrictMath.log(0.05));

    private static final int FEWEST_CONTROL_POINTS = 10;
    private static final int ELLIPSE_STEPS = 120;

    /** Runs it. The controls may be read with other options than the patient. */
    public Findings run(Workbench bench, Workbench ofControls) throws InterruptedException {
        List<Path> records =
                Stream.concat(Stream.ofNullable(patient), controls.stream()).toList();
        Kind chosen = kind != null
                ? kind
                : records.isEmpty()
                        ? Kind.OTHER
                        : Features.usualKind(patient == null ? ofControls : bench, records.get(0), AXES);
        List<NavigableMap<Double, double[]>> paths = bench.map(
                records,
                record -> path(new Features(chosen, AXES), record.equals(patient) ? bench : ofControls, record));
        List<double[]> usual = paths.stream()
                .skip(patient == null ? 0 : 1)
                .flatMap(path -> path.values().stream())
                .toList();
        Findings findings = new Findings(
                "The complexity-entropy plane",
                records.isEmpty()
                        ? "Generated signals."
                        : "A point is the mean over the good " + chosen.key() + " windows of one moment. There are "
                                + usual.size() + " points of " + controls.size() + " controls.");
        Plot plane = new Plot("The plane", "Permutation entropy (permen)", "Complexity of the patterns (plzc)")
                .sized(860, 600);
        List<Exhibit> exhibits = new ArrayList<>(List.of(plane));
        Gaussian group = controls.isEmpty() ? null : group(usual, plane, findings);
        if (patient != null) {
            if (paths.get(0).isEmpty()) {
                throw new RecordingException(patient, "it has no good window of the kind " + chosen.key());
            }
            exhibits.addAll(follow(paths.get(0), group, plane, findings));
        }
        if (!landmarks.isEmpty()) {
            exhibits.add(mark(
                    bench.settings().profiles().of("", "", chosen).analysis().parameters(), plane, findings));
        }
        return findings.section(
                "Entropy and complexity",
                controls.isEmpty() ? "" : "The ellipse holds 95% of a Gaussian that is fitted to the controls.",
                exhibits);
    }

    private static NavigableMap<Double, double[]> path(Features features, Workbench bench, Path record) {
        Map<Double, List<double[]>> byTime = new TreeMap<>();
        for (Features.Sample sample : features.of(bench, record).samples()) {
            if (sample.point() != null) {
                byTime.computeIfAbsent(sample.end(), unused -> new ArrayList<>())
                        .add(sample.point());
            }
        }
        NavigableMap<Double, double[]> path = new TreeMap<>();
        byTime.forEach((time, points) -> path.put(time, new double[] {
            Moments.of(along(points, 0)).mean(), Moments.of(along(points, 1)).mean()
        }));
        return path;
    }

    private Gaussian group(List<double[]> points, Plot plane, Findings findings) {
        if (points.size() < FEWEST_CONTROL_POINTS) {
            throw new RecordingException(
                    controls.get(0),
                    "the controls need " + FEWEST_CONTROL_POINTS + " moments with a good window, and have "
                            + points.size());
        }
        Gaussian group = Gaussian.fit(
                points, DoubleStream.generate(() -> 1).limit(points.size()).toArray(), new double[] {1e-12, 1e-12});
        double[] mean = group.mean();
        double[][] covariance = group.covariance();
        double across = Math.sqrt(covariance[0][0]);
        double up = Math.sqrt(covariance[1][1]);
        double correlation = covariance[0][1] / across / up;
        List<double[]> ellipse = IntStream.rangeClosed(0, ELLIPSE_STEPS)
                .mapToDouble(i -> 2 * Math.PI * i / ELLIPSE_STEPS)
                .mapToObj(angle -> new double[] {
                    mean[0] + RADIUS * across * Math.cos(angle),
                    mean[1] + RADIUS * up * Math.cos(angle - Math.acos(correlation))
                })
                .toList();
        plane.add("controls", Plot.Style.DOTS, 3, along(points, 0), along(points, 1))
                .add("their 95% ellipse", Plot.Style.LINE, 2, along(ellipse, 0), along(ellipse, 1));
        Sheet sheet = Sheet.of(
                "controls",
                "points",
                "permen",
                "plzc",
                "permenDeviation",
                "plzcDeviation",
                "correlation",
                "shareOutside");
        sheet.add(points.size(), mean[0], mean[1], across, up, correlation, shareOutside(points, group));
        findings.headline(sheet);
        return group;
    }

    private static List<Plot> follow(
            NavigableMap<Double, double[]> path, @Nullable Gaussian group, Plot plane, Findings findings) {
        List<double[]> points = List.copyOf(path.values());
        double[] seconds = path.keySet().stream().mapToDouble(time -> time).toArray();
        double[] distances = points.stream()
                .mapToDouble(point -> group == null ? Double.NaN : Math.sqrt(group.squaredDistance(point)))
                .toArray();
        int furthest = IntStream.range(0, seconds.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> distances[i]))
                .orElseThrow();
        plane.add("patient", Plot.Style.LINE, 1, along(points, 0), along(points, 1));
        IntStream.of(0, furthest, seconds.length - 1)
                .distinct()
                .forEach(i -> plane.name(Math.round(seconds[i]) + " s", points.get(i)[0], points.get(i)[1]));
        Sheet steps = Sheet.of("path", "seconds", "permen", "plzc", "distance");
        IntStream.range(0, seconds.length)
                .forEach(i -> steps.add(seconds[i], points.get(i)[0], points.get(i)[1], distances[i]));
        Sheet summary = Sheet.of("patient", "points", "permen", "plzc", "shareOutside", "furthest", "atSeconds");
        summary.add(
                points.size(),
                Moments.of(along(points, 0)).mean(),
                Moments.of(along(points, 1)).mean(),
                group == null ? Double.NaN : shareOutside(points, group),
                distances[furthest],
                group == null ? Double.NaN : seconds[furthest]);
        findings.headline(summary).detail(steps);
        Plot inTime = new Plot("The path in time", "Seconds", "Value")
                .sized(860, 240)
                .add("permen", Plot.Style.LINE, 0, seconds, along(points, 0))
                .add("plzc", Plot.Style.LINE, 4, seconds, along(points, 1));
        return group == null
                ? List.of(inTime)
                : List.of(
                        inTime,
                        new Plot("Distance from the controls", "Seconds", "Mahalanobis distance")
                                .sized(860, 240)
                                .add("patient", Plot.Style.LINE, 1, seconds, distances)
                                .add(
                                        "the ellipse",
                                        Plot.Style.DASHES,
                                        2,
                                        new double[] {seconds[0], seconds[seconds.length - 1]},
                                        new double[] {RADIUS, RADIUS}));
    }

    private Sheet mark(Parameters parameters, Plot plane, Findings findings) {
        Sheet sheet = Sheet.of("source", "source", "permen", "plzc");
        List<double[]> points = new ArrayList<>();
        for (Specimen landmark : landmarks) {
            Window window = Window.of(landmark.samples(), parameters);
            double[] point = AXES.stream()
                    .map(window::measure)
                    .mapToDouble(Estimate::orNaN)
                    .toArray();
            sheet.add(landmark.name(), point[0], point[1]);
            if (Double.isFinite(point[0] + point[1])) {
                points.add(point);
                plane.name(landmark.name(), point[0], point[1]);
            }
        }
        plane.add("generated", Plot.Style.DOTS, 0, along(points, 0), along(points, 1));
        findings.headline(sheet);
        return sheet;
    }

    private static double shareOutside(List<double[]> points, Gaussian group) {
        return (double) points.stream()
                        .filter(point -> group.squaredDistance(point) > RADIUS * RADIUS)
                        .count()
                / points.size();
    }

    private static double[] along(List<double[]> points, int axis) {
        return points.stream().mapToDouble(point -> point[axis]).toArray();
    }
}
