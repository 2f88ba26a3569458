package dev.ritmo.protocol.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator's first frame of a bed, as format version 1 wrote it. The files must never be written again. */
class GoldenFramesTest {
    /** The expected values are those that {@code protoc --decode} prints for the Protobuf file. */
    @ParameterizedTest
    @ValueSource(strings = {"frame-v1.pb", "frame-v1.json"})
    void aFrameOfVersionOneOpensWhole(String name) throws IOException, MalformedFrameException {
        Frame frame;
        try (InputStream golden = getClass().getResourceAsStream(name)) {
            frame = Encoding.decode(golden.readAllBytes());
        }

        assertThat(frame.bed()).isEqualTo("bed-3");
        assertThat(frame.chunks()).allSatisfy(chunk -> {
            assertThat(chunk.startMicros()).isEqualTo(1_767_225_600_000_000L);
            assertThat(chunk.sequence()).hasValue(0);
        });
        assertThat(frame.chunks())
                .extracting(
                        Chunk::channel,
                        chunk -> chunk.samples().length,
                        chunk -> Math.round(1e4 * Arrays.stream(chunk.samples()).sum()))
                .containsExactly(
                        tuple(new Channel("II", Kind.ECG, "mV", 250), 63, 748 * 25L),
                        tuple(new Channel("V1", Kind.ECG, "mV", 250), 63, 194 * 25L),
                        tuple(new Channel("F3", Kind.EEG, "\u00b5V", 200), 50, -5352 * 1000L),
                        tuple(new Channel("C3", Kind.EEG, "\u00b5V", 200), 50, 1842 * 1000L),
                        tuple(new Channel("P3", Kind.EEG, "\u00b5V", 200), 50, -919 * 1000L),
                        tuple(new Channel("O1", Kind.EEG, "\u00b5V", 200), 50, -148 * 1000L));
    }
}
