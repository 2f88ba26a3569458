package dev.ritmo.ingest.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private static List<Frame> play(List<? extends FrameSource> sources, Instant until) throws InterruptedException {
        List<Frame> frames = new ArrayList<>();
        new Schedule(START, Double.POSITIVE_INFINITY, until).play(sources, frames::add);
        return frames;
    }

    private static double[] samples(List<Frame> frames, String bed, String channel) {
        return frames.stream()
                .filter(frame -> frame.bed().equals(bed))
                .flatMap(frame -> frame.chunks().stream())
                .filter(chunk -> chunk.channel().name().equals(channel))
                .flatMapToDouble(chunk -> Arrays.stream(chunk.samples()))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 250, 7000})
    void framesOfAnyLengthCarryEverySampleOnceAtItsOwnTime(int millis, @TempDir Path folder) throws Exception {
        Path file = Files.write(
                folder.resolve("ramp.txt"),
                IntStream.range(0, 3001).mapToObj(Integer::toString).toList());
        try (Recording recording =
                Recording.open(file, new Recording.Options(173.61, null, List.of()), warning -> {})) {
            List<Frame> frames = play(List.of(recording.frames(START, Duration.ofMillis(millis))), Instant.MAX);

            assertThat(samples(frames, "ramp", "ch1"))
                    .containsExactly(IntStream.range(0, 3001).asDoubleStream().toArray());
            assertThat(frames)
                    .extracting(frame -> frame.chunks().get(0))
                    .allMatch(chunk ->
                            chunk.startMicros() == Micros.of(START) + Math.round(chunk.samples()[0] * 1e6 / 173.61));
        }
    }

    @Test
    void aWardIsTheSameWhateverItsFramesAndDiffersByBedAndSeed() throws InterruptedException {
        Instant until = START.plusSeconds(10);
        List<Frame> frames = play(SimulatedBed.ward(2, 1, START, Duration.ofMillis(250)), until);

        assertThat(frames)
                .extracting(frame -> frame.chunks().get(0).startMicros())
                .hasSize(80)
                .isSorted();
        assertThat(samples(frames, "bed-2", "C3"))
                .hasSize(2000)
                .isEqualTo(samples(play(SimulatedBed.ward(2, 1, START, Duration.ofSeconds(2)), until), "bed-2", "C3"))
                .isNotEqualTo(samples(frames, "bed-1", "C3"))
                .isNotEqualTo(
                        samples(play(SimulatedBed.ward(2, 2, START, Duration.ofSeconds(2)), until), "bed-2", "C3"));
    }
}
