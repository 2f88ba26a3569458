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
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An endless source of one bed's frames: two ECG leads and four EEG channels. The same seed gives the same samples. */
public final class SimulatedBed implements FrameSource {

    private static final List<Script> SCRIPTS = List.of(Script.values());
    static final Scaling ECG_COUNTS = new Scaling(0.0025, 0);
    static final Scaling EEG_COUNTS = new Scaling(0.1, 0);
    private static final double EEG_RATE_HZ = 200;
    private static final double SPIKE_PROBABILITY = 0.02;
    private static final double SPIKE_MICROVOLTS = 400;

    private final String name;
    private final Script script;
    private final long startMicros;
    private final long frameMicros;
    private final Device ecg;
    private final Device eeg;
    private long frames;

    private SimulatedBed(int number, long seed, Instant start, Duration frameLength) {
        this.name = "bed-" + (number + 1);
        this.script = SCRIPTS.get(number % SCRIPTS.size());
        this.startMicros = Micros.of(start);
        this.frameMicros = Micros.of(frameLength);
        SplittableRandom seeds = new SplittableRandom(31 * seed + number);
        Heart heart = new Heart(new Random(seeds.nextLong()));
        Brain brain = new Brain(new Random(seeds.nextLong()), EEG_RATE_HZ);
        Random artefacts = new Random(seeds.nextLong());
        this.ecg = new Device(List.of("II", "V1"), Kind.ECG, "mV", Heart.RATE_HZ, ECG_COUNTS, seconds -> {
            double[] leads = heart.next(is(Script.TACHYCARDIA, seconds));
            leads[0] = is(Script.LEAD_OFF, seconds) ? 0 : leads[0];
            return leads;
        });
        this.eeg = new Device(Brain.ELECTRODES, Kind.EEG, "\u00b5V", EEG_RATE_HZ, EEG_COUNTS, seconds -> {
            double[] electrodes = brain.next(is(Script.SEIZURE, seconds));
            for (int i = 0; script == Script.LEAD_OFF && i < electrodes.length; i++) {
                electrodes[i] +=
                        artefacts.nextDouble() < SPIKE_PROBABILITY ? SPIKE_MICROVOLTS * artefacts.nextGaussian() : 0;
            }
            return electrodes;
        });
    }

    /** Returns the beds of a ward, named {@code bed-1} and on. */
    public static List<SimulatedBed> ward(int beds, long seed, Instant start, Duration frameLength) {
        return IntStream.range(0, beds)
                .mapToObj(number -> new SimulatedBed(number, seed, start, frameLength))
                .toList();
    }

    /** Returns the bed's name. */
    public String name() {
        return name;
    }

    /** Returns what happens at this bed. */
    public Script script() {
        return script;
    }

    @Override
    public Frame next() {
        while (true) {
            boolean lost = is(Script.DROPOUT, (double) (frames * frameMicros) / Micros.SECOND);
            List<Chunk> chunks = Stream.concat(ecg.sample(), eeg.sample()).toList();
            frames++;
            if (!lost) {
                return new Frame(name, "", chunks);
            }
        }
    }

    private boolean is(Script episode, double seconds) {
        return script == episode && script.isOn(seconds);
    }

    /** Channels that are sampled and quantised together. */
    private final class Device {
        private final List<Channel> channels;
        private final Scaling counts;
        private final DoubleFunction<double[]> signal;
        private long taken;

        Device(
                List<String> names,
                Kind kind,
                String unit,
                double rateHz,
                Scaling counts,
                DoubleFunction<double[]> signal) {
            this.channels = names.stream()
                    .map(channel -> new Channel(channel, kind, unit, rateHz))
                    .toList();
            this.counts = counts;
            this.signal = signal;
        }

        /** The chunks of the present frame. */
        Stream<Chunk> sample() {
            double rateHz = channels.get(0).rateHz();
            long chunkStart = startMicros + channels.get(0).micros(taken);
            int length = (int) (Math.round((double) ((frames + 1) * frameMicros) * rateHz / Micros.SECOND) - taken);
            double[][] samples = new double[channels.size()][length];
            for (int i = 0; i < length; i++) {
                double[] instant = signal.apply((double) taken++ / rateHz);
                for (int channel = 0; channel < instant.length; channel++) {
                    samples[channel][i] = counts.physical(Math.rint(instant[channel] / counts.scale()));
                }
            }
            OptionalLong sequence = OptionalLong.of(frames);
            return IntStream.range(0, channels.size())
                    .mapToObj(i -> new Chunk(channels.get(i), chunkStart, 0, sequence, samples[i], counts));
        }
    }
}
