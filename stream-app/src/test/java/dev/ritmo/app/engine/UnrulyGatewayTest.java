package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A gateway that does everything wrong, at random. */
class UnrulyGatewayTest {

    private static final String QUICK = """
            clock: {forgetAfter: 40s, maxGap: 20s}
            profiles:
              all:
                window: 3s
                hop: 1s
                baseline: {warmUp: 5s}
                rules:
                  any: {channels: 2, when: {measure: lzc, above: 0.5}}
                  signal-poor: {for: 1s}
            """;

    /** A frame, or else so many seconds of silence. */
    private record Step(Frame frame, int silentSeconds) {}

    private static List<Step> script(long seed) {
        Random random = new Random(seed);
        Channel[] channels = IntStream.range(0, 3)
                .mapToObj(i -> new Channel("c" + i, Kind.EEG, "", 100))
                .toArray(Channel[]::new);
        long[] clocks = new long[channels.length];
        String encounter = "";
        List<Step> steps = new ArrayList<>();
        for (int step = 0; step < 400; step++) {
            List<Chunk> chunks = new ArrayList<>();
            int length = 1 + random.nextInt(120);
            for (int i = 0; i < channels.length; i++) {
                long error = (long) (random.nextGaussian() * Math.pow(10, 3 + random.nextInt(7)));
                int mishap = random.nextInt(60);
                clocks[i] += mishap == 0 ? error : 0;
                if (mishap == 1 && random.nextInt(3) == 0) {
                    channels[i] = new Channel(
                            "c" + i,
                            Kind.values()[random.nextInt(5)],
                            "",
                            List.of(0.7, 100.0, 173.61).get(random.nextInt(3)));
                }
                double[] samples = random.doubles(length)
                        .map(value -> value < 0.0005 ? Double.NaN : value)
                        .toArray();
                if (mishap != 2 || i == 0) {
                    chunks.add(Chunk.of(channels[i], clocks[i] + (mishap == 3 ? error : 0), samples));
                }
                clocks[i] += channels[i].micros(length);
            }
            encounter = random.nextInt(200) == 0 ? "visit " + random.nextInt(2) : encounter;
            steps.add(
                    steps.size() - (random.nextInt(20) == 0 ? random.nextInt(Math.min(9, steps.size() + 1)) : 0),
                    new Step(new Frame("bed", encounter, chunks), 0));
            if (random.nextInt(30) == 0) {
                steps.add(
                        random.nextBoolean()
                                ? steps.get(random.nextInt(steps.size()))
                                : new Step(null, random.nextInt(50)));
            }
        }
        return steps;
    }

    @Property(seed = "1", tries = 8)
    void everyEpisodeIsRaisedOnceAndClearedOnceAndNothingIsLeftBehind(@ForAll long seed) {
        Run run = new Run(QUICK);
        script(seed)
                .forEach(step ->
                        run.feed(Stream.ofNullable(step.frame()).toList()).listen(step.silentSeconds()));
        run.listen(400);

        assertThat(run.engine().isEmpty()).isTrue();
        assertThat(run.all(AlertEvent.class).stream()
                        .collect(Collectors.groupingBy(AlertEvent::episode))
                        .values())
                .isNotEmpty()
                .allSatisfy(episode -> {
                    assertThat(episode)
                            .extracting(AlertEvent::state)
                            .containsExactly(AlertEvent.State.RAISED, AlertEvent.State.CLEARED);
                    assertThat(episode).extracting(AlertEvent::at).isSorted();
                });
    }

    @Property(seed = "2", tries = 8)
    void restartsChangeNeitherTheEventsNorTheRefusals(@ForAll long seed) {
        List<Frame> frames =
                script(seed).stream().map(Step::frame).filter(Objects::nonNull).toList();
        Run steady = new Run(QUICK).feed(frames).finish();
        Run restarted = new Run(QUICK);
        for (int from = 0; from < frames.size(); from += 23) {
            restarted
                    .feed(frames.subList(from, Math.min(frames.size(), from + 23)))
                    .restart(QUICK);
        }
        restarted.finish();

        assertThat(restarted.all(Event.class)).isEqualTo(steady.all(Event.class));
        assertThat(restarted.all(Output.Refuse.class))
                .usingRecursiveComparison()
                .isEqualTo(steady.all(Output.Refuse.class));
    }
}
