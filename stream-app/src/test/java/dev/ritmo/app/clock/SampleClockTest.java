package dev.ritmo.app.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row of the time table. The channel is at 100 Hz, a frame is 250 ms, and a sample's value is its true number. */
class SampleClockTest {

    private static final Channel LEAD = new Channel("II", Kind.ECG, "mV", 100);
    private static final long MILLI = 1000;
    private static final long YEAR = Micros.of(Duration.ofDays(365));

    private final List<Double> samples = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final SampleClock clock =
            new SampleClock(new ClockSettings(100 * MILLI, 2000 * MILLI, 60_000 * MILLI), new Recorder());
    private long frames;

    private final class Recorder implements SampleClock.Sink {
        @Override
        public int memory(Channel channel) {
            return 1000;
        }

        @Override
        public void started(Track track, String cause) {
            if (cause != null) {
                notes.add("restart " + cause);
            }
        }

        @Override
        public void heard(Track track) {}

        @Override
        public void grew(Track track) {
            samples.add(track.since(track.count() - 1)[0]);
        }

        @Override
        public void repeated() {
            notes.add("repeat");
        }

        @Override
        public void refused(long frame, Refusal cause, String detail) {
            notes.add(cause.key());
        }
    }

    private static Chunk chunk(Channel channel, int from, int to, long errorMicros) {
        return Chunk.of(
                channel,
                from * 10 * MILLI + errorMicros,
                IntStream.range(from, to).asDoubleStream().toArray());
    }

    private void offer(Chunk chunk) {
        clock.offer(chunk, frames++);
    }

    private void send(int from, int to, Channel channel, long errorMicros) {
        IntStream.range(from, to).forEach(frame -> offer(chunk(channel, 25 * frame, 25 * frame + 25, errorMicros)));
    }

    private void send(int from, int to) {
        send(from, to, LEAD, 0);
    }

    /** The samples of so many frames, with NaN in place of the missing frames. */
    private static List<Double> expected(int count, int missingFrom, int missingTo) {
        return IntStream.range(0, 25 * count)
                .mapToObj(i -> i / 25 >= missingFrom && i / 25 < missingTo ? Double.NaN : (double) i)
                .toList();
    }

    private void assertWhole(int count) {
        assertThat(samples).isEqualTo(expected(count, 0, 0));
    }

    @Property(seed = "1", tries = 50)
    void jitterLeavesTheSamplesContiguous(@ForAll long seed) {
        SampleClockTest run = new SampleClockTest();
        Random random = new Random(seed);
        IntStream.range(0, 200)
                .forEach(frame -> run.send(frame, frame + 1, LEAD, random.nextLong(-45 * MILLI, 45 * MILLI)));
        run.assertWhole(200);
        assertThat(run.notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {-2500, 2500})
    void theClockFollowsADriftOfOnePercent(int microsAFrame) {
        IntStream.range(0, 2000).forEach(frame -> send(frame, frame + 1, LEAD, (long) frame * microsAFrame));
        assertWhole(2000);
        assertThat(clock.track().headMicros()).isCloseTo(2000 * (250 * MILLI + microsAFrame), within(25 * MILLI));
    }

    @Test
    void aGatewayThatSendsItsLastMinuteAgainAddsNothing() {
        send(0, 300);
        send(60, 320);
        assertWhole(320);
        assertThat(notes).hasSize(240).containsOnly("repeat");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 9, 20, 150})
    void eachSampleOfOverlappingFramesCountsOnce(int overlap) {
        IntStream.range(0, 40)
                .forEach(frame -> offer(chunk(LEAD, Math.max(0, 25 * frame - overlap), 25 * frame + 25, 0)));
        assertWhole(40);
    }

    @Test
    void samplesSentAgainInOtherFramesAreRepeats() {
        send(0, 40);
        IntStream.range(5, 10).forEach(second -> offer(chunk(LEAD, 100 * second, 100 * second + 100, 30 * MILLI)));
        send(40, 44);
        assertWhole(44);
        assertThat(notes).containsOnly("repeat");
    }

    @Property(seed = "2", tries = 100)
    void framesOutOfOrderWithinTheGraceAreReorderedFromTheFirstOn(@ForAll long seed) {
        SampleClockTest run = new SampleClockTest();
        Random random = new Random(seed);
        double[] arrival = IntStream.range(0, 100)
                .mapToDouble(frame -> frame + 7 * random.nextDouble())
                .toArray();
        IntStream.range(0, 100)
                .boxed()
                .sorted(Comparator.comparingDouble(frame -> arrival[frame]))
                .forEach(frame -> run.send(frame, frame + 1));
        run.assertWhole(100);
        assertThat(run.notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200})
    void aGapBecomesInvalidSamples(int lost) {
        send(0, 20);
        send(20 + lost, 40 + lost);
        assertThat(samples).isEqualTo(expected(40 + lost, 20, 20 + lost));
        assertThat(notes).isEmpty();
    }

    @Test
    void aLostFrameShorterThanTheToleranceIsStillAGap() {
        IntStream.range(0, 400)
                .filter(frame -> frame != 150)
                .forEach(frame -> offer(chunk(LEAD, 2 * frame, 2 * frame + 2, 0)));
        assertThat(samples).hasSize(800).filteredOn(sample -> sample.isNaN()).hasSize(2);
    }

    @Test
    void sequenceNumbersLetShortFramesJitter() {
        for (int frame = 0; frame < 400; frame++) {
            Chunk chunk = chunk(LEAD, 2 * frame, 2 * frame + 2, frame % 2 * 15 * MILLI);
            offer(new Chunk(LEAD, chunk.startMicros(), 0, OptionalLong.of(frame), chunk.samples(), Scaling.NONE));
        }
        assertWhole(32);
    }

    @Test
    void framesLaterThanTheGraceAreRefusedHoweverMany() {
        send(0, 20);
        send(36, 60);
        send(20, 36);
        send(60, 64);
        assertThat(samples).isEqualTo(expected(64, 20, 36));
        assertThat(notes).hasSize(16).containsOnly("late");
    }

    @ParameterizedTest
    @ValueSource(longs = {20, 3600, 31_536_000, -31_536_000})
    void oneStrayTimestampIsRefusedAndTheClockStays(long secondsOff) {
        send(0, 20);
        send(20, 21, LEAD, secondsOff * 1000 * MILLI);
        send(21, 200);
        assertThat(samples).isEqualTo(expected(200, 20, 21));
        assertThat(notes).containsExactly("stray");
    }

    @Test
    void aStrayFirstFrameDoesNotSetTheClock() {
        send(99, 100, LEAD, YEAR);
        send(0, 20);
        assertWhole(20);
        assertThat(notes).containsExactly("stray");
    }

    @ParameterizedTest
    @ValueSource(longs = {120, 31_536_000, -8, -3600})
    void framesThatAgreeOnANewClockRestartTheChannelAndNoneIsLost(long secondsOff) {
        send(0, 100);
        send(100, 120, LEAD, secondsOff * 1000 * MILLI);
        assertWhole(120);
        assertThat(notes).containsExactly("restart clock");
        assertThat(clock.track().headMicros()).isEqualTo((30 + secondsOff) * 1000 * MILLI);
    }

    @Test
    void aNewUnitOrRateRestartsTheChannelButOneOddFrameDoesNot() {
        Channel microvolts = new Channel("II", Kind.ECG, "µV", 100);
        send(0, 20);
        send(20, 21, microvolts, 0);
        send(20, 40);
        send(40, 60, microvolts, 0);
        send(60, 80, new Channel("II", Kind.ECG, "µV", 100.1), 0);
        assertWhole(80);
        assertThat(notes).containsExactly("stray", "restart unit", "restart rate");
    }

    @Test
    void flushingLeavesNoChunkHeld() {
        send(0, 20);
        send(21, 22);
        send(22, 23, LEAD, YEAR);
        clock.flush();
        assertThat(samples).isEqualTo(expected(22, 20, 21));
        assertThat(notes).containsExactly("stray");
        assertThat(clock.isHolding()).isFalse();
    }
}
