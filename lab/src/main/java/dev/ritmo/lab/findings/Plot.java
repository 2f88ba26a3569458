package dev.ritmo.lab.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Lines and points on two axes, drawn as SVG. A value that is not finite breaks a line. */
public final class Plot implements Exhibit {
    /** How a series is drawn. */
    public enum Style {
        LINE,
        DASHES,
        DOTS,
        MARKED_LINE
    }

    /** Okabe and Ito's, which the colour-blind can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#8a93a0", "#cc79a7", "#e69f00");

    private static final double LEFT = 62;
    private static final double TOP = 10;
    private static final double RIGHT = 16;
    private static final double BOTTOM = 42;
    private static final int MOST_POINTS = 4000;
    private static final double LINE_HEIGHT = 11;

    private record Series(String name, Style style, String colour, double[] x, double[] y) {}

    private record Name(String text, double x, double y) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private final List<Name> names = new ArrayList<>();
    private boolean deviates;
    private double width = 380;
    private double height = 260;

    /** Starts a small plot with linear axes. */
    public Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Sets the size, in pixels. */
    public Plot sized(int across, int down) {
        width = across;
        height = down;
        return this;
    }

    /** Makes both axes percentages, spaced as normal deviates. */
    public Plot asDeviates() {
        deviates = true;
        return this;
    }

    /**
     * Adds a series in the colour of that number: blue, red, green, grey, pink or yellow. One with no name is not in
     * the legend.
     */
    public Plot add(String name, Style style, int colour, double[] x, double[] y) {
        series.add(new Series(name, style, COLOURS.get(colour % COLOURS.size()), x, y));
        return this;
    }

    /** Names a point. */
    public Plot name(String text, double x, double y) {
        names.add(new Name(text, x, y));
        return this;
    }

    @Override
    public String html() {
        Axis across = deviates
                ? Axis.deviates(xLabel)
                : Axis.spanning(xLabel, series.stream().flatMapToDouble(each -> Arrays.stream(each.x())));
        Axis up = deviates
                ? Axis.deviates(yLabel)
                : Axis.spanning(yLabel, series.stream().flatMapToDouble(each -> Arrays.stream(each.y())));
        DoubleUnaryOperator x = value -> LEFT + across.place(value) * (width - LEFT - RIGHT);
        DoubleUnaryOperator y = value -> height - BOTTOM - up.place(value) * (height - TOP - BOTTOM);
        StringBuilder svg =
                new StringBuilder(Markup.fill("<figure style=\"width:{0}px\"><figcaption><b>{1}</b>", width, title));
        series.stream()
                .filter(each -> !each.name().isEmpty())
                .forEach(each -> svg.append(Markup.fill(
                        " <span><i style=\"color:{0}\">{1}</i> {2}</span>",
                        each.colour(),
                        each.style() == Style.DOTS ? "\u25cf" : each.style() == Style.DASHES ? "- -" : "\u2501",
                        each.name())));
        svg.append(Markup.fill(
                "</figcaption><svg viewBox=\"0 0 {0} {1}\" role=\"img\" aria-label=\"{2}\">", width, height, title));
        for (double tick : across.ticks()) {
            svg.append(Markup.fill(
                    "<path class=\"grid\" d=\"M{0} {1}V{2}\"/><text x=\"{0}\" y=\"{3}\">{4}</text>",
                    x.applyAsDouble(tick), TOP, height - BOTTOM, height - BOTTOM + 15, Axis.text(tick)));
        }
        for (double tick : up.ticks()) {
            svg.append(Markup.fill(
                    "<path class=\"grid\" d=\"M{0} {1}H{2}\"/><text class=\"end\" x=\"{0}\" y=\"{1}\" dx=\"-5\" dy=\"4\">{3}</text>",
                    LEFT, y.applyAsDouble(tick), width - RIGHT, Axis.text(tick)));
        }
        svg.append(Markup.fill(
                "<text x=\"{0}\" y=\"{1}\">{2}</text><text transform=\"translate(12 {3}) rotate(-90)\">{4}</text>",
                (LEFT + width - RIGHT) / 2, height - 8, across.label(), (TOP + height - BOTTOM) / 2, up.label()));
        series.forEach(each -> svg.append(drawn(each, x, y)));
        return svg.append(named(x, y)).append("</svg></figure>\n").toString();
    }

    /** A long series is thinned evenly. A dot is a stroke of no length. */
    private static String drawn(Series series, DoubleUnaryOperator x, DoubleUnaryOperator y) {
        StringBuilder line = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        boolean joined = false;
        int count = Math.min(MOST_POINTS, series.x().length);
        for (int k = 0; k < count; k++) {
            int i = (int) ((long) k * (series.x().length - 1) / Math.max(1, count - 1));
            boolean finite = Double.isFinite(series.x()[i] + series.y()[i]);
            if (finite) {
                String point = Markup.fill("{0} {1}", x.applyAsDouble(series.x()[i]), y.applyAsDouble(series.y()[i]));
                line.append(joined ? "L" : "M").append(point);
                dots.append("M").append(point).append("h0");
            }
            joined = finite;
        }
        String path = "<path class=\"{0}\" stroke=\"{1}\" d=\"{2}\"/>";
        return switch (series.style()) {
            case LINE -> Markup.fill(path, "line", series.colour(), line);
            case DASHES -> Markup.fill(path, "line dashes", series.colour(), line);
            case DOTS -> Markup.fill(path, count > 100 ? "dots many" : "dots", series.colour(), dots);
            case MARKED_LINE ->
                Markup.fill(path, "line", series.colour(), line) + Markup.fill(path, "dots", series.colour(), dots);
        };
    }

    /** Each name is beside its point, towards the middle, and moves down until it is clear of the others. */
    private String named(DoubleUnaryOperator x, DoubleUnaryOperator y) {
        StringBuilder svg = new StringBuilder();
        List<Name> placed = new ArrayList<>();
        for (Name name : names.stream()
                .sorted(Comparator.comparingDouble(each -> -each.y()))
                .toList()) {
            double pointX = x.applyAsDouble(name.x());
            double pointY = y.applyAsDouble(name.y());
            double at = pointX + (pointX > 0.8 * width ? -12 - 6.0 * name.text().length() : 12);
            double down = pointY;
            for (Name other : placed) {
                if (at < other.x() + 6.0 * other.text().length()
                        && other.x() < at + 6.0 * name.text().length()) {
                    down = Math.max(down, other.y() + LINE_HEIGHT);
                }
            }
            placed.add(new Name(name.text(), at, down));
            svg.append(Markup.fill(
                    "<path class=\"leader\" d=\"M{0} {1}L{2} {3}\"/><text class=\"start\" x=\"{4}\" y=\"{3}\" dy=\"4\">{5}</text>",
                    pointX, pointY, at > pointX ? at - 2 : pointX - 12, down, at, name.text()));
        }
        return svg.toString();
    }
}
