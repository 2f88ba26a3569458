package dev.ritmo.lab.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The clean signal is a sine of 2 Hz from 2 to 4, so its level is 3 and its range 2. */
class DamageTest {

    private static final int SECONDS = 300;
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Channel FIRST = new Channel("I", Kind.ECG, "mV", 200);
    private static final Channel SECOND = new Channel("II", Kind.ECG, "mV", 200);
    private static final Channel LONE = new Channel("Cz", Kind.EEG, "uV", 128);
    private static final Channel PLETH = new Channel("PLETH", Kind.OTHER, "", 62.5);
    private static final List<Channel> BED = List.of(FIRST, SECOND, LONE, PLETH);

    /** Stands for a sample that was never sent. */
    private static final double LOST = Double.NEGATIVE_INFINITY;

    private static double[] clean(Channel channel) {
        return IntStream.range(0, (int) (SECONDS * channel.rateHz()))
                .mapToDouble(i -> 3 + Math.sin(4 * Math.PI * i / channel.rateHz()))
                .toArray();
    }

    private static FrameSource source(long startMicros, int frameMillis) {
        List<Chunk> chunks = BED.stream()
                .map(channel -> Chunk.of(channel, startMicros, clean(channel)))
                .toList();
        return new ArrayDeque<>(new Frame("bed", "", chunks).cut(Duration.ofMillis(frameMillis)))::poll;
    }

    private static List<Frame> all(FrameSource source) {
        return Stream.generate(source::next).takeWhile(Objects::nonNull).toList();
    }

    private static List<Frame> damaged(Damage damage) {
        return all(damage.applyTo(source(0, 10_000), "record", 1));
    }

    private static Stream<Chunk> chunks(List<Frame> frames, Channel channel) {
        return frames.stream()
                .flatMap(frame -> frame.chunks().stream())
                .filter(chunk -> chunk.channel().equals(channel));
    }

    private static double[] samples(List<Frame> frames, Channel channel, long startMicros) {
        double[] samples = new double[clean(channel).length];
        Arrays.fill(samples, LOST);
        chunks(frames, channel)
                .forEach(chunk -> System.arraycopy(
                        chunk.samples(),
                        0,
                        samples,
                        (int) Math.round((chunk.startMicros() - startMicros) * channel.rateHz() / 1e6),
                        chunk.samples().length));
        return samples;
    }

    private static List<Channel> changed(List<Frame> frames) {
        return BED.stream()
                .filter(channel -> !Arrays.equals(samples(frames, channel, 0), clean(channel)))
                .toList();
    }

    static Stream<Damage> kinds() {
        Damage frames = Damage.lostFrames(0.05);
        Damage samples = Damage.invalidSamples(0.05, 8);
        Damage lead = Damage.leadOff(Damage.OffStyle.HUM, MINUTE);
        Damage hum = Damage.hum(50, 1);
        return Stream.of(
                frames, samples, lead, hum, frames.and(samples).and(lead).and(hum));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void damageDependsOnTheSeedAndNotOnTheFramesOrTheStart(Damage damage) {
        long later = 1_700_000_000_123_456L;
        List<Frame> usual = damaged(damage);
        for (int frameMillis : new int[] {70, 250, 150_000}) {
            List<Frame> other = all(damage.applyTo(source(later, frameMillis), "record", 1));
            for (Channel channel : BED) {
                assertThat(samples(other, channel, later)).isEqualTo(samples(usual, channel, 0));
            }
        }
        List<Frame> reseeded = all(damage.applyTo(source(0, 10_000), "record", 2));
        assertThat(BED).anyMatch(channel -> !Arrays.equals(samples(reseeded, channel, 0), samples(usual, channel, 0)));
    }

    @Test
    void aLostFrameTakesAQuarterOfASecondFromEveryChannel() {
        List<Frame> frames = damaged(Damage.lostFrames(0.2));
        double[] first = samples(frames, FIRST, 0);

        for (Channel channel : BED) {
            double[] expected = clean(channel);
            Arrays.setAll(expected, i -> first[50 * (int) (4 * i / channel.rateHz())] == LOST ? LOST : expected[i]);
            assertThat(samples(frames, channel, 0)).isEqualTo(expected);
        }
        // Of 1,200 frames the count is binomial, with a mean of 240 and a deviation of 14.
        assertThat(Arrays.stream(first).filter(sample -> sample == LOST).count() / 50)
                .isBetween(198L, 282L);
    }

    @Test
    void theFirstFrameIsNeverLost() {
        assertThat(chunks(damaged(Damage.lostFrames(1)), FIRST))
                .singleElement()
                .extracting(Chunk::startMicros, Chunk::endMicros)
                .containsExactly(0L, 250_000L);
    }

    @Test
    void theIntervalsThatAreLeftKeepTheirTimes() {
        double[] intervals = new double[1000];
        Arrays.fill(intervals, 0.8);
        Channel rr = Channel.intervals("RR");
        FrameSource source = new ArrayDeque<>(List.of(new Frame("bed", "", List.of(Chunk.of(rr, 0, intervals)))))::poll;

        List<Chunk> kept = chunks(all(Damage.lostFrames(0.2).applyTo(source, "record", 1)), rr)
                .toList();

        assertThat(kept).allMatch(chunk -> chunk.startMicros() % 800_000 == 0);
        assertThat(IntStream.range(1, kept.size()))
                .allMatch(i -> kept.get(i).startMicros() > kept.get(i - 1).endMicros());
        assertThat(kept.stream().mapToInt(chunk -> chunk.samples().length).sum())
                .isBetween(762, 838);
    }

    /** With no overlap, half the runs of up to 8 are single. Runs of one stay single unless two meet. */
    @ParameterizedTest
    @CsvSource({"0.02, 1, 0.98", "0.02, 8, 0.5", "0.5, 1, 0.5", "0.5, 8,"})
    void theStatedShareOfSamplesIsInvalid(double share, int longestRun, Double singleShare) {
        double[] samples = samples(damaged(Damage.invalidSamples(share, longestRun)), FIRST, 0);
        StringBuilder marks = new StringBuilder();
        Arrays.stream(samples).forEach(sample -> marks.append(Double.isNaN(sample) ? 'x' : ' '));
        List<String> runs = List.of(marks.toString().strip().split(" +"));

        // Three deviations of a share that is made of 60,000 / 4 independent trials.
        assertThat(runs.stream().mapToInt(String::length).sum() / 60_000.0)
                .isCloseTo(share, within(3 * Math.sqrt(share * (1 - share) / 15_000)));
        if (singleShare != null) {
            assertThat((double) runs.stream().filter("x"::equals).count() / runs.size())
                    .isCloseTo(singleShare, within(0.08));
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneOfSeveralLeadsComesOffAndStaysOff(Damage.OffStyle style) {
        List<Frame> frames = damaged(Damage.leadOff(style, MINUTE));

        assertThat(changed(frames)).hasSize(1).isSubsetOf(FIRST, SECOND);
        double[] samples = samples(frames, changed(frames).get(0), 0);
        int from = Arrays.mismatch(samples, clean(FIRST));
        assertThat(from).isBetween(15 * 200, 60 * 200);
        double[] heights = Arrays.stream(samples, from, samples.length)
                .map(sample -> Math.abs(sample - 3) / 2)
                .toArray();
        assertThat(Arrays.stream(heights).allMatch(height -> switch (style) {
                    case FLAT -> height < 1e-9;
                    case RAIL -> Math.abs(height - 5) < 1e-9;
                    case INVALID -> Double.isNaN(height);
                    case HUM -> height < 5 + 1e-9;
                }))
                .isTrue();
    }

    @Test
    void aFloatingLeadHasHumAndNothingOfTheHeart() {
        List<Frame> frames = damaged(Damage.leadOff(Damage.OffStyle.HUM, Duration.ZERO));
        double[] samples = samples(frames, changed(frames).get(0), 0);

        assertThat(Math.max(amplitude(samples, 200, 50, 200), amplitude(samples, 200, 60, 200)))
                .isGreaterThan(0.7);
        assertThat(amplitude(samples, 200, 2, samples.length)).isLessThan(0.1);
    }

    /** At 128 Hz, 150 Hz shows at 22 and 180 Hz at 52. At 200 Hz, 180 Hz shows at 20. */
    @ParameterizedTest
    @CsvSource({"2, 50, 22", "2, 60, 52", "0, 60, 20"})
    void humIsSizedByTheLeadAndItsHarmonicIsAliased(int lead, double mainsHz, double aliasHz) {
        Channel channel = BED.get(lead);
        List<Frame> frames = damaged(Damage.hum(mainsHz, 3));
        double[] hum = samples(frames, channel, 0);
        double[] clean = clean(channel);
        Arrays.setAll(hum, i -> hum[i] - clean[i]);

        assertThat(changed(frames)).containsExactly(FIRST, SECOND, LONE);
        // Three ranges of 2 from peak to peak are an amplitude of 3, which swells by a fifth.
        int halfSecond = (int) channel.rateHz() / 2;
        double fundamental = amplitude(hum, channel.rateHz(), mainsHz, halfSecond);
        assertThat(fundamental).isCloseTo(3, within(0.6));
        assertThat(amplitude(hum, channel.rateHz(), aliasHz, halfSecond) / fundamental)
                .isCloseTo(0.1, within(0.02));
    }

    @Test
    void skewMovesOneLeadAndChangesNoSample() {
        List<Frame> frames = damaged(Damage.skew(Duration.ofMillis(150)));

        List<Long> starts = BED.stream()
                .map(channel ->
                        chunks(frames, channel).findFirst().orElseThrow().startMicros())
                .toList();
        assertThat(starts).isIn(List.of(150_000L, 0L, 0L, 0L), List.of(0L, 150_000L, 0L, 0L));
        for (int i = 0; i < BED.size(); i++) {
            assertThat(samples(frames, BED.get(i), starts.get(i))).isEqualTo(clean(BED.get(i)));
        }
    }

    @Test
    void spikesAreThoseOfTheSpikeTrain() {
        List<Frame> expected = all(Spikes.added(source(0, 10_000), 0.05, new Random(31 + "record".hashCode())));

        assertThat(samples(damaged(Damage.spikes(0.05)), LONE, 0)).isEqualTo(samples(expected, LONE, 0));
    }

    @Test
    void damageIsNamedInTheOrderThatItIsDone() {
        assertThat(Damage.skew(Duration.ofMillis(150))
                        .and(Damage.lostFrames(0.07))
                        .and(Damage.hum(50, 1)))
                .hasToString("hum=50Hz+lost-frames=7%+skew=150ms");
        assertThatIllegalArgumentException().isThrownBy(() -> Damage.lostFrames(1.5));
    }

    /** The amplitude at one frequency, in the first so many samples. */
    private static double amplitude(double[] samples, double rateHz, double hz, int count) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < count; i++) {
            real += samples[i] * Math.cos(2 * Math.PI * hz * i / rateHz);
            imaginary += samples[i] * Math.sin(2 * Math.PI * hz * i / rateHz);
        }
        return 2 * Math.hypot(real, imaginary) / count;
    }
}
