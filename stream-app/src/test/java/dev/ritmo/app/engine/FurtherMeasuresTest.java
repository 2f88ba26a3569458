package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.ChannelRanks;
import dev.ritmo.signal.measures.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What a profile can ask for beyond the defaults: costly measures, measures across channels, and cycles of heart
 * sounds.
 */
class FurtherMeasuresTest {
    private static final String COSTLY = "profiles: {eeg: {window: 4s, cadence: 10s, measures: [lzc, fuzzyen, mplzc]}}";

    static Bedside heartSounds(int seconds) {
        Random random = new Random(1);
        DoubleUnaryOperator thump = t -> Math.exp(-t * t / 0.001) * Math.sin(400 * t);
        return new Bedside()
                .with(
                        new Channel("PCG", Kind.PCG, "", 4000),
                        IntStream.range(0, 4000 * seconds)
                                .mapToDouble(i -> i / 4000.0 % 0.8)
                                .map(t -> thump.applyAsDouble(t - 0.2)
                                        + 0.7 * thump.applyAsDouble(t - 0.5)
                                        + 0.02 * random.nextGaussian())
                                .toArray());
    }

    private static List<MeasuresEvent> windows(Run run, String channel) {
        return run.all(MeasuresEvent.class).stream()
                .filter(window -> window.channel().equals(channel))
                .toList();
    }

    @Test
    void aCostlyMeasureIsTakenAtItsCadenceAndHeldBetweenButNeverOnAPoorWindow() {
        double[] x = Bedside.steady(1, 30);
        Arrays.fill(x, 1220, 1380, Double.NaN);
        List<MeasuresEvent> windows =
                windows(new Run(COSTLY).feed(new Bedside().with("C3", x).frames("bed", 250)), "C3");
        assertThat(windows)
                .extracting(window -> window.holdsOver("fuzzyen")
                        ? "" + Math.round(Bedside.secondsOf(window.held().get("fuzzyen")))
                        : window.reasons().getOrDefault("fuzzyen", "new"))
                .containsExactly("new", "4", "4", "4", "4", "poor", "poor", "new", "18", "18", "18", "18", "new", "28");
        assertThat(windows.get(4).values().get("fuzzyen"))
                .isEqualTo(windows.get(0).values().get("fuzzyen"))
                .isNotEqualTo(windows.get(7).values().get("fuzzyen"));
        assertThat(windows).noneMatch(window -> window.holdsOver("lzc"));
    }

    @Test
    void neitherFramingNorRestartsChangeThem() {
        Bedside bedside = new Bedside()
                .with("C3", Bedside.steady(1, 30))
                .with("C4", Bedside.steady(2, 30))
                .with("O1", Bedside.steady(3, 30));
        Run restarted = new Run(COSTLY);
        for (Frame frame : bedside.frames("bed", 700)) {
            frame.chunks()
                    .forEach(chunk -> restarted
                            .feed(List.of(new Frame("bed", "", List.of(chunk))))
                            .restart(COSTLY));
        }
        List<MeasuresEvent> expected =
                new Run(COSTLY).feed(bedside.frames("bed", 7000)).finish().all(MeasuresEvent.class);
        assertThat(expected).hasSize(3 * 14).allMatch(window -> window.values().get("mplzc") != null);
        assertThat(restarted.finish().all(MeasuresEvent.class)).isEqualTo(expected);
    }

    @Test
    void onlyChannelsOfOneUnitAreRankedTogether() {
        double[] first = Bedside.steady(1, 4);
        double[] second = Bedside.steady(2, 4);
        Run run = new Run("profiles: {eeg: {window: 4s, rateHz: native, measures: [mplzc]}}")
                .feed(new Bedside()
                        .with("C3", first)
                        .with("C4", second)
                        .with(new Channel("Pz", Kind.EEG, "V", 100), first)
                        .frames("bed", 250));
        assertThat(windows(run, "C4").get(0).values().get("mplzc"))
                .isEqualTo(((Estimate.Value) ChannelRanks.complexity(List.of(first, second))).value());
        assertThat(windows(run, "Pz").get(0).reasons()).containsEntry("mplzc", "not-applicable");
    }

    @Test
    void aBaselineOfACostlyMeasureWaitsForFiveValuesOfItsOwn() {
        Run run = new Run(
                "profiles: {eeg: {window: 4s, cadence: 20s, baseline: {warmUp: 10s}, rules: {odd: {when: {measure: gapen, deviates: 9}}}}}");
        List<Frame> frames = new Bedside().with("C3", Bedside.steady(1, 84)).frames("bed", 1000);
        assertThat(run.feed(frames.subList(0, 83)).engine().baselines("C3"))
                .containsKey("sampen")
                .doesNotContainKey("gapen");
        assertThat(run.feed(frames.subList(83, 84)).engine().baselines("C3")).containsKey("gapen");
    }

    @Test
    void aFrameOfManyCostlyWindowsIsRefused() {
        assertThat(new Run(COSTLY)
                        .feed(new Bedside().with("C3", Bedside.steady(1, 600)).frames("bed", 600_000))
                        .all(Output.Refuse.class))
                .extracting(Output.Refuse::cause)
                .containsExactly(Refusal.OVER_LIMIT);
    }

    @Test
    void heartSoundsAreMeasuredCycleByCycleWhateverIsSetForOtherKinds() {
        MeasuresEvent window = windows(
                        new Run("profiles: {all: {window: 60s, hop: 30s, rateHz: 128}}")
                                .feed(heartSounds(13).frames("bed", 250)),
                        "PCG")
                .get(1);
        assertThat(window.cycles()).hasSize(8).allSatisfy(cycle -> {
            assertThat(0.2).isBetween(Bedside.secondsOf(cycle.s1()) % 0.8, Bedside.secondsOf(cycle.systole()) % 0.8);
            assertThat(0.5).isBetween(Bedside.secondsOf(cycle.s2()) % 0.8, Bedside.secondsOf(cycle.diastole()) % 0.8);
        });
        assertThat(window.values().get("lzc"))
                .isEqualTo(window.cycles().stream()
                        .map(cycle -> cycle.values().get("lzc"))
                        .sorted()
                        .toList()
                        .get(4));
    }

    @Test
    void aStethoscopeThatHearsOnlyNoiseHasNoBeats() {
        Bedside noise = new Bedside()
                .with(
                        new Channel("PCG", Kind.PCG, "", 4000),
                        DoubleStream.generate(new Random(1)::nextGaussian)
                                .limit(32_000)
                                .toArray());
        assertThat(windows(new Run().feed(noise.frames("bed", 250)), "PCG"))
                .singleElement()
                .satisfies(window -> {
                    assertThat(window.cycles()).isEmpty();
                    assertThat(window.reasons()).containsEntry("sampen", "no-beats");
                });
    }
}
