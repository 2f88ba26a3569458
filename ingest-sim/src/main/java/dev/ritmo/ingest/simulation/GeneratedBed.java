package dev.ritmo.ingest.simulation;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.generators.Generator;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An endless source of one bed's frames, with a channel for each of some {@link Generator generators}. */
public final class GeneratedBed implements FrameSource {
    private final String name;
    private final List<Channel> channels;
    private final List<DoubleSupplier> sources;
    private final long startMicros;
    private final int frameSamples;
    private long sent;

    /** Every bed's channels are named after their generators. The bed's {@code number} counts from 1. */
    public GeneratedBed(
            int number,
            List<Generator> generators,
            Kind kind,
            double rateHz,
            long seed,
            Instant start,
            Duration frameLength) {
        Random seeds = new Random(new SplittableRandom(31 * seed + number).nextLong());
        this.name = "bed-" + number;
        this.channels = Labels.unique(generators.stream().map(Generator::name).toList()).stream()
                .map(label -> new Channel(label, kind, "", rateHz))
                .toList();
        this.sources = generators.stream()
                .map(generator -> generator.endless(seeds.nextLong()))
                .toList();
        this.startMicros = Micros.of(start);
        this.frameSamples = (int) Math.max(1, Math.round(rateHz * (double) Micros.of(frameLength) / Micros.SECOND));
    }

    @Override
    public Frame next() {
        long first = sent;
        sent += frameSamples;
        return new Frame(
                name,
                "",
                IntStream.range(0, channels.size())
                        .mapToObj(i -> Chunk.of(
                                channels.get(i),
                                startMicros + channels.get(i).micros(first),
                                DoubleStream.generate(sources.get(i))
                                        .limit(frameSamples)
                                        .toArray()))
                        .toList());
    }
}
