package dev.ritmo.app.testing;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** Two ECG leads made of Gaussian waves, built stretch by stretch, with the true times of their beats. */
public final class Ecg {

    private final int rateHz;
    private final double[][] leads;
    private final Random random = new Random(1);
    private final List<Double> beats = new ArrayList<>();
    private double seconds = 0.3;

    public Ecg(int rateHz) {
        this.rateHz = rateHz;
        this.leads = new double[2][];
        Arrays.setAll(
                leads,
                lead -> random.doubles(600L * rateHz)
                        .map(draw -> 0.01 * random.nextGaussian())
                        .toArray());
    }

    public List<Double> beats() {
        return beats;
    }

    public Ecg sinus(double length, double perMinute) {
        return rhythm(length, () -> 60 / perMinute, at -> {
            wave(at - 0.16, 0.025, 0.12);
            complex(at);
        });
    }

    public Ecg fibrillatingAtria(double length) {
        return rhythm(length, () -> 0.45 + 0.5 * random.nextDouble(), this::complex);
    }

    /** A wide complex after a pacemaker's tall pulse. */
    public Ecg paced(double length) {
        return rhythm(length, () -> 0.85, at -> {
            wave(at - 0.06, 0.002, 3);
            wave(at, 0.03, -1.2);
            wave(at + 0.3, 0.06, 0.5);
        });
    }

    /** Wide complexes of the other sign, with no P wave. The first comes early. */
    public Ecg ventricular(int count, double perMinute) {
        seconds -= 0.3;
        rhythm(count * 60 / perMinute, () -> 60 / perMinute, at -> {
            wave(at, 0.032, -1.6);
            wave(at + 0.2, 0.05, 0.5);
        });
        seconds += 0.6;
        return this;
    }

    /** A pacemaker's pulses as a monitor's filter leaves them, each followed by a wide complex or by nothing. */
    public Ecg filteredPulses(double length, boolean captures) {
        for (double end = seconds + length; seconds < end; seconds += 0.85) {
            wave(seconds, 0.003, 1.5);
            if (captures) {
                beats.add(seconds + 0.08);
                wave(seconds + 0.08, 0.03, -1.2);
                wave(seconds + 0.34, 0.06, 0.5);
            }
        }
        return this;
    }

    /** The arterial pressure of the beats so far, at 125 Hz. */
    public double[] pressure() {
        double[] pressure = new double[(int) ((seconds - 0.12) * 125)];
        Arrays.setAll(pressure, i -> 70 + 0.1 * random.nextGaussian());
        for (double beat : beats) {
            for (int i = (int) ((beat + 0.15) * 125) + 1; i < Math.min(pressure.length, (beat + 2) * 125); i++) {
                double since = (i / 125.0 - beat - 0.15) / 0.06;
                pressure[i] += 80 * since * since * Math.exp(-since);
            }
        }
        return pressure;
    }

    /** The atria go on, and no beat follows them. */
    public Ecg standstill(double length) {
        for (double end = seconds + length; seconds < end; seconds += 0.8) {
            wave(seconds, 0.025, 0.12);
        }
        return this;
    }

    public Ecg fibrillation(double length) {
        double from = seconds;
        seconds += length;
        return alter(
                from,
                seconds,
                (lead, at, value) ->
                        value + (0.4 + 0.2 * Math.sin(at + lead)) * Math.sin(30 * at + 3 * Math.sin(0.9 * at)));
    }

    /** A change to the samples of a lead at a time. */
    public interface Fault {
        double apply(int lead, double at, double value);
    }

    public Ecg alter(double from, double to, Fault fault) {
        for (int lead = 0; lead < leads.length; lead++) {
            for (int i = (int) (from * rateHz); i < to * rateHz; i++) {
                leads[lead][i] = fault.apply(lead, (double) i / rateHz, leads[lead][i]);
            }
        }
        return this;
    }

    public List<Frame> frames(int millis) {
        return bedside().frames("bed", millis);
    }

    public Bedside bedside() {
        int length = (int) ((seconds - 0.12) * rateHz);
        return new Bedside()
                .with(new Channel("II", Kind.ECG, "mV", rateHz), Arrays.copyOf(leads[0], length))
                .with(new Channel("V1", Kind.ECG, "mV", rateHz), Arrays.copyOf(leads[1], length));
    }

    private Ecg rhythm(double length, DoubleSupplier interval, DoubleConsumer beat) {
        for (double end = seconds + length - 1e-6; seconds < end; seconds += interval.getAsDouble()) {
            beats.add(seconds);
            beat.accept(seconds);
        }
        return this;
    }

    private void complex(double at) {
        wave(at, 0.011, 1.1);
        wave(at + 0.03, 0.012, -0.25);
        wave(at + 0.22, 0.04, 0.3);
    }

    private void wave(double at, double width, double height) {
        for (int i = (int) Math.max(0, (at - 5 * width) * rateHz); i < (at + 5 * width) * rateHz; i++) {
            double value = height * Math.exp(-Math.pow(((double) i / rateHz - at) / width, 2) / 2);
            leads[0][i] += value;
            leads[1][i] -= 0.6 * value;
        }
    }
}
