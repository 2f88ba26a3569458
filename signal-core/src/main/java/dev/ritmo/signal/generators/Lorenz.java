package dev.ritmo.signal.generators;

import java.util.Random;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** The x of the Lorenz flow with σ = 10, ρ = 28 and β = 8/3, every hundredth of its unit of time. */
final class Lorenz implements DoubleSupplier, FirstOrderDifferentialEquations {
    private static final double STEP = 0.01;
    private static final int TRANSIENT = 5000;

    private final ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(STEP);
    private double[] state;

    Lorenz(Random random) {
        state = random.doubles(3, 1, 10).toArray();
        for (int i = 0; i < TRANSIENT; i++) {
            getAsDouble();
        }
    }

    @Override
    public double getAsDouble() {
        state = integrator.singleStep(this, 0, state, STEP);
        return state[0];
    }

    @Override
    public int getDimension() {
        return 3;
    }

    @Override
    public void computeDerivatives(double time, double[] at, double[] slopes) {
        slopes[0] = 10 * (at[1] - at[0]);
        slopes[1] = at[0] * (28 - at[2]) - at[1];
        slopes[2] = at[0] * at[1] - 8 * at[2] / 3;
    }
}
