package dev.ritmo.ingest.simulation;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An endless source of one bed's frames, for benchmarks: four ECG leads and four EEG channels at 250 Hz. It plays a
 * loop that was simulated beforehand, so that it takes little of the processor that it is there to load.
 */
public final class LoadBed implements FrameSource {
    /** The rate of every channel. */
    public static final double RATE_HZ = Heart.RATE_HZ;

    /** The channels of a bed. */
    public static final List<Channel> CHANNELS = Stream.concat(
                    Stream.of("I", "II", "III", "V1").map(lead -> new Channel(lead, Kind.ECG, "mV", RATE_HZ)),
                    Brain.ELECTRODES.stream().map(name -> new Channel(name, Kind.EEG, "\u00b5V", RATE_HZ)))
            .toList();

    /** The signal in each frame. */
    public static final Duration FRAME_LENGTH = Duration.ofMillis(250);

    /** Beds start at any time within this, so that their windows do not all end together. */
    public static final Duration STAGGER = Duration.ofSeconds(2);

    private static final int LOOP_SAMPLES = (int) (300 * RATE_HZ);

    /** One loop of these has spikes, and so one bed in as many. */
    private static final int LOOPS = 10;

    private static final double SPIKE_PROBABILITY = 0.01;

    private static final List<double[][]> SIGNALS =
            IntStream.range(0, LOOPS).mapToObj(LoadBed::simulate).toList();

    private final String name;
    private final double[][] loop;
    private final int firstSample;
    private final long startMicros;
    private long frames;

    private LoadBed(int number, Instant start) {
        SplittableRandom random = new SplittableRandom(number);
        this.name = nameOf(number);
        this.loop = SIGNALS.get(number % LOOPS);
        this.firstSample = random.nextInt(LOOP_SAMPLES);
        this.startMicros = Micros.of(start) + random.nextLong(Micros.of(STAGGER));
    }

    /** Returns so many beds, whose first samples come soon after the start. */
    public static List<LoadBed> ward(int beds, Instant start) {
        return IntStream.range(0, beds)
                .mapToObj(number -> new LoadBed(number, start))
                .toList();
    }

    /** Returns the name of a ward's bed, counted from 0. */
    public static String nameOf(int number) {
        return "load-" + (number + 1);
    }

    @Override
    public Frame next() {
        long from = samplesIn(frames);
        int length = (int) (samplesIn(++frames) - from);
        int at = (int) ((firstSample + from) % LOOP_SAMPLES);
        int beforeJoin = Math.min(length, LOOP_SAMPLES - at);
        List<Chunk> chunks = new ArrayList<>();
        for (int i = 0; i < CHANNELS.size(); i++) {
            Channel channel = CHANNELS.get(i);
            double[] samples = Arrays.copyOfRange(loop[i], at, at + length);
            System.arraycopy(loop[i], 0, samples, beforeJoin, length - beforeJoin);
            chunks.add(new Chunk(
                    channel, startMicros + channel.micros(from), 0, OptionalLong.of(frames), samples, counts(channel)));
        }
        return new Frame(name, "", chunks);
    }

    private static long samplesIn(long frames) {
        return (long) Math.ceil((double) (frames * Micros.of(FRAME_LENGTH)) * RATE_HZ / Micros.SECOND);
    }

    private static Scaling counts(Channel channel) {
        return channel.kind() == Kind.ECG ? SimulatedBed.ECG_COUNTS : SimulatedBed.EEG_COUNTS;
    }

    private static double[][] simulate(int number) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        Heart heart = new Heart(random);
        Brain brain = new Brain(random, RATE_HZ);
        double[][] loop = new double[CHANNELS.size()][LOOP_SAMPLES];
        for (int i = 0; i < LOOP_SAMPLES; i++) {
            double[] ecg = heart.next(false);
            double[] eeg = brain.next(false);
            double leadI = 0.55 * ecg[0] - 0.2 * ecg[1];
            double[] instant = {leadI, ecg[0], ecg[0] - leadI, ecg[1], eeg[0], eeg[1], eeg[2], eeg[3]};
            for (int channel = 0; channel < CHANNELS.size(); channel++) {
                loop[channel][i] = instant[channel];
            }
        }
        for (int channel = 0; channel < CHANNELS.size(); channel++) {
            finish(loop[channel], counts(CHANNELS.get(channel)), number == LOOPS - 1 ? SPIKE_PROBABILITY : 0, random);
        }
        return loop;
    }

    /** Adds spikes, whose deviation is three times the signal's range (Molina, 2014), and quantises. */
    private static void finish(double[] samples, Scaling counts, double probability, Random random) {
        DoubleSummaryStatistics range = Arrays.stream(samples).summaryStatistics();
        for (int i = 0; i < samples.length; i++) {
            double spike = random.nextDouble() < probability
                    ? 3 * (range.getMax() - range.getMin()) * random.nextGaussian()
                    : 0;
            samples[i] = counts.physical(Math.rint((samples[i] + spike) / counts.scale()));
        }
    }
}
