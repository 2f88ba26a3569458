package dev.ritmo.app.testing;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Synthetic channels at 100 Hz, cut into frames. */
public final class Bedside {

    public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final Map<Channel, double[]> channels = new LinkedHashMap<>();

    /** A smooth rhythm that turns into white noise between two times, in seconds. */
    public static double[] signal(long seed, int seconds, int noiseFrom, int noiseTo) {
        Random random = new Random(seed);
        double[] x = new double[100 * seconds];
        for (int i = 2; i < x.length; i++) {
            boolean noise = i >= 100 * noiseFrom && i < 100 * noiseTo;
            x[i] = noise ? 4 * random.nextGaussian() : 1.6 * x[i - 1] - 0.8 * x[i - 2] + random.nextGaussian();
        }
        return x;
    }

    public static double[] steady(long seed, int seconds) {
        return signal(seed, seconds, 0, 0);
    }

    public static double secondsOf(Instant time) {
        return Duration.between(START, time).toMillis() / 1000.0;
    }

    public Bedside with(String name, double[] samples) {
        return with(new Channel(name, Kind.EEG, "µV", 100), samples);
    }

    public Bedside with(Channel channel, double[] samples) {
        channels.put(channel, samples);
        return this;
    }

    public List<Frame> frames(String bed, int millis) {
        List<Frame> frames = new ArrayList<>();
        for (long at = 0; ; at += millis) {
            List<Chunk> chunks = new ArrayList<>();
            for (Map.Entry<Channel, double[]> channel : channels.entrySet()) {
                int from = (int) Math.ceil(at * channel.getKey().rateHz() / 1000);
                int to = Math.min(channel.getValue().length, (int)
                        Math.ceil((at + millis) * channel.getKey().rateHz() / 1000));
                if (from < to) {
                    chunks.add(Chunk.of(
                            channel.getKey(),
                            Micros.of(START) + channel.getKey().micros(from),
                            Arrays.copyOfRange(channel.getValue(), from, to)));
                }
            }
            if (chunks.isEmpty()) {
                return frames;
            }
            frames.add(new Frame(bed, "", chunks));
        }
    }

    /**
     * 200 s of three channels: two share an episode from 80 to 120 s, and the third is spiky, then flat, then short.
     */
    public static Bedside eventful() {
        double[] faulty = steady(3, 185);
        IntStream.range(0, 100).forEach(i -> faulty[37 * i + 5] += i % 2 == 0 ? 150 : -90);
        Arrays.fill(faulty, 13_000, 15_000, 0);
        faulty[5000] = Double.NaN;
        return new Bedside()
                .with("C3", signal(1, 200, 80, 120))
                .with("C4", signal(2, 200, 80, 120))
                .with("O1", faulty);
    }
}
