package dev.ritmo.signal.generators;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Maps with their usual parameters (Mateos, 2016, appendix C). The series is x. */
enum ChaoticMap {
    LOGISTIC(0.1, 0),
    /** Its slope is just under 2, at which every binary fraction would come to 0. */
    TENT(0.7, 0),
    SINE(0.1, 0),
    CUBIC(0.1, 0),
    CUSP(0.5, 0),
    GAUSS(0.1, 0),
    RICKER(0.1, 0),
    PINCHERS(0, 0),
    SPENCE(0.5, 0),
    CIRCLE(0.1, 0),
    LCG(0, 0),
    HENON(0, 0.9),
    LOZI(-0.1, 0.1),
    DELAYED_LOGISTIC(0.001, 0.001),
    TINKERBELL(0, 0.5),
    HOLMES(1.6, 0),
    IKEDA(0, 0),
    DISSIPATIVE(0.1, 0.1),
    CAT(0, 0.7),
    CHIRIKOV(0, 6),
    GINGERBREAD(0.5, 3.7);

    private static final double SCATTER = 1e-3;
    private static final int TRANSIENT = 1000;
    private static final int MODULUS = 259_200;

    private record Point(double x, double y) {}

    private final double firstX;
    private final double firstY;

    ChaoticMap(double firstX, double firstY) {
        this.firstX = firstX;
        this.firstY = firstY;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** An orbit that rounding brings to a fixed point or a pole starts again. */
    DoubleSupplier orbit(Random random) {
        Point[] now = {settled(random)};
        return () -> {
            Point next = next(now[0].x(), now[0].y());
            now[0] = next.equals(now[0]) || !Double.isFinite(next.x()) ? settled(random) : next;
            return now[0].x();
        };
    }

    private Point settled(Random random) {
        Point point = new Point(this == LCG ? random.nextInt(MODULUS) : firstX + SCATTER * random.nextDouble(), firstY);
        for (int i = 0; i < TRANSIENT; i++) {
            point = next(point.x(), point.y());
        }
        return Double.isFinite(point.x()) ? point : settled(random);
    }

    private Point next(double x, double y) {
        return switch (this) {
            case LOGISTIC -> new Point(4 * x * (1 - x), 0);
            case TENT -> new Point(1.999_999 * Math.min(x, 1 - x), 0);
            case SINE -> new Point(sin(PI * x), 0);
            case CUBIC -> new Point(3 * x * (1 - x * x), 0);
            case CUSP -> new Point(1 - 2 * Math.sqrt(abs(x)), 0);
            case GAUSS -> new Point(1 / x % 1, 0);
            case RICKER -> new Point(20 * x * StrictMath.exp(-x), 0);
            case PINCHERS -> new Point(abs(StrictMath.tanh(2 * (x - 0.5))), 0);
            case SPENCE -> new Point(abs(StrictMath.log(x)), 0);
            case CIRCLE -> new Point(wrapped(x + 0.5 - sin(2 * PI * x) / PI, 1), 0);
            case LCG -> new Point((7141 * x + 54_773) % MODULUS, 0);
            case HENON -> new Point(1 - 1.4 * x * x + 0.3 * y, x);
            case LOZI -> new Point(1 - 1.7 * abs(x) + 0.5 * y, x);
            case DELAYED_LOGISTIC -> new Point(2.27 * x * (1 - y), x);
            case TINKERBELL -> new Point(x * x - y * y + 0.9 * x - 0.6 * y, 2 * x * y + 2 * x + 0.5 * y);
            case HOLMES -> new Point(y, -0.2 * x + 2.77 * y - y * y * y);
            case IKEDA -> {
                double angle = 0.4 - 6 / (1 + x * x + y * y);
                yield new Point(1 + 0.9 * (x * cos(angle) - y * sin(angle)), 0.9 * (x * sin(angle) + y * cos(angle)));
            }
            case DISSIPATIVE -> kicked(x, 0.1 * y + 8.8 * sin(x));
            case CAT -> new Point((x + y) % 1, (x + 2 * y) % 1);
            case CHIRIKOV -> kicked(x, y + sin(x));
            case GINGERBREAD -> new Point(1 + abs(x) - y, x);
        };
    }

    private static Point kicked(double angle, double momentum) {
        return new Point(wrapped(angle + momentum, 2 * PI), wrapped(momentum, 2 * PI));
    }

    private static double wrapped(double value, double period) {
        return value - period * Math.floor(value / period);
    }
}
