package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes one of several leads of a kind off the patient, from a seeded time to the end. Heights here are in the lead's
 * usual ranges, from its usual level.
 */
final class LeadOff implements FrameSource {

    /** As with QRS complexes of 1 mV in an amplifier that reaches 5 mV. */
    private static final double RAIL = 5;

    private static final double DRIFT_STEP_SECONDS = 2;
    private static final double KNOCKS_A_SECOND = 0.2;
    private static final double KNOCK_DECAY_SECONDS = 0.15;
    private static final double HIGHEST_KNOCK = 4;

    private final Feed feed;
    private final Damage.OffStyle style;
    private final double latestSeconds;

    LeadOff(Feed feed, Damage.OffStyle style, double latestSeconds) {
        this.feed = feed;
        this.style = style;
        this.latestSeconds = latestSeconds;
    }

    @Override
    public @Nullable Frame next() {
        return feed.next((frame, chunk) -> feed.isPicked(frame, chunk) ? damaged(frame, chunk) : chunk);
    }

    private Chunk damaged(Frame frame, Chunk chunk) {
        Timeline timeline = feed.timeline(frame, chunk);
        long first = timeline.firstIndex(chunk);
        Feed.Size size = feed.size(frame, chunk);
        Draws draws = feed.draws(frame, chunk);
        double offSeconds = draws.between("time", latestSeconds / 4, latestSeconds);
        DoubleUnaryOperator height = height(draws);
        double[] samples = new double[chunk.samples().length];
        Arrays.setAll(samples, i -> {
            double seconds = timeline.seconds(first + i);
            return seconds < offSeconds
                    ? chunk.samples()[i]
                    : size.level() + size.range() * height.applyAsDouble(seconds);
        });
        return Feed.withSamples(chunk, samples);
    }

    private DoubleUnaryOperator height(Draws draws) {
        double rail = Math.copySign(RAIL, draws.between("rail", -1, 1));
        return switch (style) {
            case FLAT -> seconds -> 0;
            case RAIL -> seconds -> rail;
            case INVALID -> seconds -> Double.NaN;
            case HUM -> floating(draws);
        };
    }

    /** An input that is connected to nothing. */
    private static DoubleUnaryOperator floating(Draws draws) {
        Mains mains = new Mains(draws.between("mains", 0, 1) < 0.5 ? 50 : 60, draws, draws);
        double hum = draws.between("hum", 0.5, 2);
        Draws drift = draws.of("drift");
        Draws knocks = draws.of("knocks");
        return seconds -> Math.max(
                -RAIL, Math.min(RAIL, hum * mains.at(seconds) + drift(drift, seconds) + knocks(knocks, seconds)));
    }

    /** Moves smoothly from one height between -1 and 1 to the next. */
    private static double drift(Draws heights, double seconds) {
        double steps = seconds / DRIFT_STEP_SECONDS;
        long step = (long) Math.floor(steps);
        double weight = (1 - Math.cos(Math.PI * (steps - step))) / 2;
        return 2 * ((1 - weight) * heights.at(step) + weight * heights.at(step + 1)) - 1;
    }

    /** Each second has three draws: whether it has a knock, when, and how high. A knock is gone two seconds later. */
    private static double knocks(Draws draws, double seconds) {
        double sum = 0;
        for (long second = (long) seconds - 2; second <= (long) seconds; second++) {
            double sinceSeconds = seconds - second - draws.at(3 * second + 1);
            if (draws.at(3 * second) < KNOCKS_A_SECOND && sinceSeconds >= 0) {
                sum += HIGHEST_KNOCK
                        * (2 * draws.at(3 * second + 2) - 1)
                        * Math.exp(-sinceSeconds / KNOCK_DECAY_SECONDS);
            }
        }
        return sum;
    }
}
