package dev.ritmo.signal.measures;

import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.Arrays;
import java.util.List;

/**
 * The multichannel form of {@code plzc} (Mateos, 2016, section 3.2): the symbol of an instant is the order of the
 * channels' values.
 */
public final class ChannelRanks {
    private static final int MOST_CHANNELS = 8;

    private ChannelRanks() {}

    /**
     * Returns the complexity of channels of one length. Of two equal values the earlier channel's is the smaller. For d
     * channels, it needs more than d! samples, and d is at most 8.
     */
    public static Estimate complexity(List<double[]> channels) {
        if (channels.size() < 2) {
            return Estimate.Undefined.NOT_APPLICABLE;
        }
        if (!channels.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return Estimate.Undefined.GAP;
        }
        if (channels.size() > MOST_CHANNELS) {
            return Estimate.Undefined.SHORT;
        }
        OrdinalPatterns orders = OrdinalPatterns.of(channels.size(), 1);
        double[] instant = new double[channels.size()];
        int[] symbols = new int[channels.get(0).length];
        for (int i = 0; i < symbols.length; i++) {
            for (int channel = 0; channel < instant.length; channel++) {
                instant[channel] = channels.get(channel)[i];
            }
            symbols[i] = orders.code(instant, 0);
        }
        return LempelZivComplexity.normalised(symbols, orders.size());
    }

    /**
     * The same for channels in which NaN marks a missing sample. An instant that any channel misses is left out, and
     * the rest are put end to end. The result is {@code GAP} if they are under half of the window.
     */
    public static Estimate complexityAcrossGaps(List<double[]> channels) {
        if (channels.size() < 2) {
            return complexity(channels);
        }
        double[] shared = new double[channels.get(0).length];
        for (double[] channel : channels) {
            for (int i = 0; i < shared.length; i++) {
                shared[i] = Double.isNaN(channel[i]) ? Double.NaN : shared[i];
            }
        }
        Stretches stretches = Stretches.of(shared);
        return stretches.losesMost(1)
                ? Estimate.Undefined.GAP
                : complexity(channels.stream().map(stretches::joined).toList());
    }
}
