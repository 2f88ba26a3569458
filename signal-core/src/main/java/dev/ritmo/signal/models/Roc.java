package dev.ritmo.signal.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The receiver operating characteristic of a score that is higher for positives. */
public final class Roc {
    /** What is called positive at a threshold or above it, as shares of each class. */
    public record Point(double threshold, double sensitivity, double falsePositiveRate) {}

    private final List<Point> points = new ArrayList<>();

    /** Takes the finite scores of each class, which needs at least one. */
    public Roc(double[] positives, double[] negatives) {
        if (positives.length == 0
                || negatives.length == 0
                || !Stream.of(positives, negatives)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("each class needs at least one score, and every score must be finite");
        }
        double[] wanted = Arrays.stream(positives).sorted().toArray();
        double[] others = Arrays.stream(negatives).sorted().toArray();
        points.add(new Point(Double.POSITIVE_INFINITY, 0, 0));
        int i = wanted.length;
        int j = others.length;
        while (i > 0 || j > 0) {
            double threshold = Math.max(
                    i > 0 ? wanted[i - 1] : Double.NEGATIVE_INFINITY, j > 0 ? others[j - 1] : Double.NEGATIVE_INFINITY);
            while (i > 0 && wanted[i - 1] >= threshold) {
                i--;
            }
            while (j > 0 && others[j - 1] >= threshold) {
                j--;
            }
            points.add(new Point(threshold, 1 - (double) i / wanted.length, 1 - (double) j / others.length));
        }
    }

    /** Returns a point for each different score, from the highest down, after one that calls nothing positive. */
    public List<Point> points() {
        return List.copyOf(points);
    }

    /** Returns the point of a threshold. */
    public Point at(double threshold) {
        return points.stream()
                .takeWhile(point -> point.threshold() >= threshold)
                .reduce((higher, lower) -> lower)
                .orElseThrow();
    }

    /** Returns the area under the curve: the chance that a positive outscores a negative, with a tie as a half. */
    public double area() {
        double area = 0;
        for (int i = 1; i < points.size(); i++) {
            Point from = points.get(i - 1);
            Point to = points.get(i);
            area += (to.falsePositiveRate() - from.falsePositiveRate()) * (to.sensitivity() + from.sensitivity()) / 2;
        }
        return area;
    }

    /**
     * Returns the rate at which misses and false positives are equally common, along straight lines between the points.
     */
    public double equalErrorRate() {
        int past = (int) points.stream().takeWhile(point -> excess(point) < 0).count();
        Point from = points.get(past - 1);
        Point to = points.get(past);
        return from.falsePositiveRate()
                + (to.falsePositiveRate() - from.falsePositiveRate()) * excess(from) / (excess(from) - excess(to));
    }

    private static double excess(Point point) {
        return point.falsePositiveRate() - (1 - point.sensitivity());
    }
}
