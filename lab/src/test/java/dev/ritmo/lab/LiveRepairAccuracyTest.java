package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.Output;
import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.resampling.Resampler;
import dev.ritmo.signal.series.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spike repair as the monitor does it, block by block. Prints the figures of docs/accuracy.md. */
@Shared.Needed
class LiveRepairAccuracyTest {

    private static final List<String> MEASURES = List.of("dfa", "lzc", "sampen");

    private static List<MeasuresEvent> windows(Channel channel, double[] samples) {
        List<MeasuresEvent> windows = new ArrayList<>();
        BedEngine engine = new BedEngine("bed", Config.defaults().engine(), output -> {
            if (output instanceof Output.Publish publish
                    && publish.event() instanceof MeasuresEvent window
                    && window.kind() != Kind.RR) {
                windows.add(window);
            }
        });
        engine.accept(new Frame("bed", "", List.of(Chunk.of(channel, 0, samples))), new byte[0]);
        engine.finish();
        return windows;
    }

    /** Every fifth Bonn file, or half a minute of each MIT-BIH lead. */
    private static List<double[]> signals(Channel channel) {
        if (channel.kind() == Kind.EEG) {
            List<double[]> all = Shared.signals("bonn", ".txt");
            return IntStream.range(0, all.size() / 5)
                    .mapToObj(i -> all.get(5 * i))
                    .toList();
        }
        return Shared.signals("mitdb", ".hea").stream()
                .map(lead -> Arrays.copyOf(lead, 30 * 360))
                .map(lead -> channel.rateHz() == 360
                        ? lead
                        : Resampler.between(360, channel.rateHz()).resample(lead, 0, (int) (30 * channel.rateHz())))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"EEG, 173.61", "ECG, 360", "ECG, 125"})
    void spikesCostEachLiveMeasureAtMostTwoHundredths(Kind kind, double rateHz) {
        Channel channel = new Channel("signal", kind, "", rateHz);
        List<double[]> signals = signals(channel);
        List<List<MeasuresEvent>> clean =
                signals.stream().map(signal -> windows(channel, signal)).toList();
        for (double[] spikes : new double[][] {{0.01, 0}, {0.05, 0}, {0.1, 0}, {0.01, 0.5}}) {
            Random random = new Random(1);
            Map<String, DoubleStream.Builder> errors = new HashMap<>();
            for (int i = 0; i < signals.size(); i++) {
                List<MeasuresEvent> spiked =
                        windows(channel, Spikes.added(signals.get(i), spikes[0], spikes[1], random));
                for (int k = 0; k < spiked.size(); k++) {
                    for (String measure : MEASURES) {
                        errors.computeIfAbsent(measure, unused -> DoubleStream.builder())
                                .add(Math.abs(spiked.get(k).values().get(measure)
                                        - clean.get(i).get(k).values().get(measure)));
                    }
                }
            }
            List<Double> medians = MEASURES.stream()
                    .map(measure -> Quantiles.median(errors.get(measure).build().toArray()))
                    .toList();
            System.out.printf(
                    "Live %s at %.0f Hz, p = %.2f, q = %.1f: dfa, lzc, sampen %.3f %.3f %.3f%n",
                    kind, rateHz, spikes[0], spikes[1], medians.get(0), medians.get(1), medians.get(2));
            assertThat(medians).allMatch(error -> error <= 0.02);
        }
    }
}
