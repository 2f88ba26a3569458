package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The invalid samples that stand for a recording's gaps. They are handed out in blocks, however long a gap is. */
final class Gaps {

    private static final int BLOCK_SAMPLES = 65_536;
    private static final double MOST_DAYS = 31;
    private static final double MOST_SAMPLES = 5e9;

    private final double[] ratesHz;
    private final double[] secondsSoFar;
    private final long[] owed;
    private long allOwed;
    private double samplesSoFar;

    Gaps(List<FormatReader.Signal> signals) {
        ratesHz = signals.stream().mapToDouble(FormatReader.Signal::rateHz).toArray();
        secondsSoFar = new double[ratesHz.length];
        owed = new long[ratesHz.length];
    }

    /** Opens a gap in one signal. A wrong time must not make years of them, so there is a limit. */
    void open(int signal, long samples) throws IOException {
        if (samples <= 0) {
            return;
        }
        secondsSoFar[signal] += (double) samples / ratesHz[signal];
        samplesSoFar += (double) samples;
        if (secondsSoFar[signal] > MOST_DAYS * 86_400 || samplesSoFar > MOST_SAMPLES) {
            throw new IOException("its gaps come to over 31 days or 5 billion samples; is a time in it wrong?");
        }
        owed[signal] += samples;
        allOwed += samples;
    }

    boolean isOpen() {
        return allOwed > 0;
    }

    /** The next part of the open gaps. */
    double[][] fill() {
        double[][] block = new double[owed.length][];
        double share = Math.min(1, (double) BLOCK_SAMPLES / (double) allOwed);
        for (int i = 0; i < owed.length; i++) {
            block[i] = invalid((int) Math.ceil((double) owed[i] * share));
            owed[i] -= block[i].length;
            allOwed -= block[i].length;
        }
        return block;
    }

    static double[] invalid(int count) {
        double[] samples = new double[count];
        Arrays.fill(samples, Double.NaN);
        return samples;
    }
}
