package dev.ritmo.app.topology;

import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.MalformedFrameException;
import dev.ritmo.protocol.frames.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs an engine of its own on a made-up bed while the monitor waits to join its group, so that the JVM has compiled the
 * hot code when the first real frame comes. Nothing that the bed says is published, stored or counted.
 */
final class WarmUp {

    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    private static final String BED = "warm-up";
    private static final int RATE_HZ = 250;
    private static final int FRAME_SAMPLES = 60;
    private static final Scaling COUNTS = new Scaling(0.001, 0);

    private static final List<Channel> CHANNELS = List.of(
            new Channel("I", Kind.ECG, "mV", RATE_HZ),
            new Channel("II", Kind.ECG, "mV", RATE_HZ),
            new Channel("C3", Kind.EEG, "mV", RATE_HZ),
            new Channel("C4", Kind.EEG, "mV", RATE_HZ));

    /** About an hour of signal, which bounds the work of a monitor that never joins. */
    private static final int MOST_FRAMES = 15_000;

    /** A bed starts afresh this often, since a real ward's beds are all new to a monitor that has just started. */
    private static final int FRAMES_A_BED = 600;

    private static final int FRAMES_A_SNAPSHOT = 100;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] noise = new double[CHANNELS.size()];

    private WarmUp() {}

    /** Starts a thread that works while it is wanted. If it fails, the monitor only starts colder. */
    static void start(EngineSettings settings, BooleanSupplier wanted) {
        Thread thread = new Thread(() -> play(settings, wanted), "ritmo-warm-up");
        thread.setUncaughtExceptionHandler((unused, cause) -> LOG.warn("The warm-up stopped early", cause));
        thread.setDaemon(true);
        thread.start();
    }

    /** Takes frames along the path that real ones follow, and returns how many events came of them. */
    static long play(EngineSettings settings, BooleanSupplier wanted) {
        WarmUp signal = new WarmUp();
        long events = 0;
        List<Output> outputs = new ArrayList<>();
        BedEngine engine = new BedEngine(BED, settings, outputs::add);
        for (int number = 1; number <= MOST_FRAMES && wanted.getAsBoolean(); number++) {
            byte[] bytes = Encoding.PROTOBUF.encode(signal.frame(number));
            try {
                engine.accept(Encoding.decode(bytes), bytes);
            } catch (MalformedFrameException e) {
                throw new IllegalStateException("a frame of our own does not decode", e);
            }
            for (Output output : outputs) {
                if (output instanceof Output.Publish publish) {
                    EventJson.encode(publish.event());
                    events++;
                }
            }
            outputs.clear();
            if (number % FRAMES_A_BED == 0) {
                engine = new BedEngine(BED, settings, outputs::add);
            } else if (number % FRAMES_A_SNAPSHOT == 0) {
                // A monitor that takes beds over begins by restoring them.
                byte[] state = engine.save();
                engine = new BedEngine(BED, settings, outputs::add);
                engine.restore(state);
            }
        }
        return events;
    }

    private Frame frame(int number) {
        long first = (long) number * FRAME_SAMPLES;
        List<Chunk> chunks = new ArrayList<>();
        for (int lead = 0; lead < CHANNELS.size(); lead++) {
            Channel channel = CHANNELS.get(lead);
            double[] samples = new double[FRAME_SAMPLES];
            for (int i = 0; i < samples.length; i++) {
                noise[lead] = 0.95 * noise[lead] + 0.01 * random.nextGaussian();
                double value = noise[lead] + (channel.kind() == Kind.ECG ? heart((double) (first + i) / RATE_HZ) : 0);
                // One lead of each kind has a spike now and then, so that their repair is compiled too.
                double spike = lead % 2 == 1 && random.nextInt(500) == 0 ? 3 * random.nextGaussian() : 0;
                samples[i] = COUNTS.physical(Math.rint((value + spike) / COUNTS.scale()));
            }
            chunks.add(new Chunk(channel, channel.micros(first), 0, OptionalLong.of(number), samples, COUNTS));
        }
        return new Frame(BED, "", chunks);
    }

    /** A QRS complex and a T wave, about 75 times a minute. */
    private static double heart(double seconds) {
        double phase = (1.25 * seconds + 0.05 * Math.sin(seconds) + 1) % 1;
        double qrs = (phase - 0.3) / 0.02;
        double t = (phase - 0.6) / 0.07;
        return Math.exp(-qrs * qrs) + 0.25 * Math.exp(-t * t);
    }
}
