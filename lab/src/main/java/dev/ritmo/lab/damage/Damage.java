package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.protocol.frames.Micros;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Damage to do to a feed: one kind, or several together.
 *
 * <pre>{@code
 * Damage.lostFrames(0.05).and(Damage.hum(50, 0.5)).applyTo(frames, "418", 1)
 * }</pre>
 *
 * <p>The same record and seed give the same damage, whenever the recording is said to start and however long its frames
 * are. Only spikes depend on the frames, by whose ranges they are sized. A factory throws {@link
 * IllegalArgumentException} for a value out of range.
 */
public final class Damage {

    /** What an amplifier gives for a lead that is off. */
    public enum OffStyle {
        /** A constant at the lead's usual level. */
        FLAT,
        /** A constant far above or below it. */
        RAIL,
        /** Invalid samples. */
        INVALID,
        /** Mains hum on a drifting level, with knocks. */
        HUM
    }

    /** Leaves a feed as it is. */
    public static final Damage NONE = new Damage(List.of());

    /** In the order that a signal meets them, from the electrode to the broker. */
    private enum Stage {
        HUM,
        LEAD_OFF,
        SPIKES,
        INVALID_SAMPLES,
        LOST_FRAMES,
        SKEW;

        String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private record Step(Stage stage, String amount, LongFunction<UnaryOperator<FrameSource>> bySeed) {}

    private final List<Step> steps;

    private Damage(List<Step> steps) {
        this.steps = steps;
    }

    /** Adds {@linkplain Spikes one-sample spikes} to a share of each waveform's samples. */
    public static Damage spikes(double share) {
        return new Damage(List.of(
                new Step(Stage.SPIKES, percent(share), seed -> clean -> Spikes.added(clean, share, new Random(seed)))));
    }

    /** Loses a share of the 250 ms frames that a gateway would send, each with all its channels. */
    public static Damage lostFrames(double share) {
        return of(Stage.LOST_FRAMES, percent(share), feed -> new LostFrames(feed, share));
    }

    /** Marks a share of each waveform's samples invalid, singly and in runs of up to so many. */
    public static Damage invalidSamples(double share, int longestRun) {
        require(longestRun >= 1, "the longest run must be at least 1 sample, not " + longestRun);
        return of(Stage.INVALID_SAMPLES, percent(share), feed -> new InvalidSamples(feed, share, longestRun));
    }

    /**
     * Takes off one of several ECG leads, and one of several EEG leads, for good.
     *
     * @param latest the lead comes off between a quarter of this time from the start and all of it
     */
    public static Damage leadOff(OffStyle style, Duration latest) {
        require(!latest.isNegative(), "a lead cannot come off before the start, at " + latest);
        return of(
                Stage.LEAD_OFF,
                style.name().toLowerCase(Locale.ROOT),
                feed -> new LeadOff(feed, style, (double) Micros.of(latest) / Micros.SECOND));
    }

    /**
     * Adds mains hum to every ECG and EEG lead.
     *
     * @param ranges its height from peak to peak, over the lead's usual range in two seconds
     */
    public static Damage hum(double nominalHz, double ranges) {
        require(nominalHz > 0 && Double.isFinite(nominalHz), "the hum must be over 0 Hz, not " + nominalHz);
        require(ranges >= 0 && Double.isFinite(ranges), "the hum's size must be 0 or more, not " + ranges);
        return of(Stage.HUM, plain(nominalHz) + "Hz", feed -> new Hum(feed, nominalHz, ranges));
    }

    /** Adds a time to the timestamps of one of several ECG leads, and of one of several EEG leads. */
    public static Damage skew(Duration late) {
        return of(Stage.SKEW, plain(Micros.of(late) / 1000.0) + "ms", feed -> new Skew(feed, Micros.of(late)));
    }

    /** Returns both. Different kinds are done in a fixed order, and each falls where it would alone. */
    public Damage and(Damage other) {
        return new Damage(Stream.concat(steps.stream(), other.steps.stream())
                .sorted(Comparator.comparing(Step::stage))
                .toList());
    }

    /** Says whether spikes are among its kinds. */
    public boolean addsSpikes() {
        return steps.stream().anyMatch(step -> step.stage() == Stage.SPIKES);
    }

    /** Returns a record's frames, damaged. The record's name is part of the seed, so that records differ. */
    public FrameSource applyTo(FrameSource clean, String record, long seed) {
        FrameSource frames = clean;
        for (Step step : steps) {
            frames = step.bySeed().apply(seed * 31 + record.hashCode()).apply(frames);
        }
        return frames;
    }

    /** Returns a name such as {@code hum=50Hz+lost-frames=5%}, or {@code none}. */
    @Override
    public String toString() {
        return steps.isEmpty()
                ? "none"
                : steps.stream()
                        .map(step -> step.stage().key() + "=" + step.amount())
                        .collect(Collectors.joining("+"));
    }

    private static Damage of(Stage stage, String amount, Function<Feed, FrameSource> kind) {
        return new Damage(List.of(new Step(
                stage, amount, seed -> clean -> kind.apply(new Feed(clean, new Draws(seed).of(stage.key()))))));
    }

    private static String percent(double share) {
        require(share >= 0 && share <= 1, "a share must be from 0 to 1, not " + share);
        return plain(100 * share) + "%";
    }

    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
