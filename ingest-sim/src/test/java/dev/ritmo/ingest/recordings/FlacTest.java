package dev.ritmo.ingest.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The streams come from the reference encoder, {@code flac}. */
class FlacTest {

    private static final int SAMPLES = 9000;

    @TempDir
    Path folder;

    /**
     * Alike channels, with stretches that suit each kind of subframe: smooth, constant, noisy, and with idle low bits.
     */
    private static int[] signal(int channels, int bits) {
        Random random = new Random(bits);
        int top = 1 << (bits - 2);
        return IntStream.range(0, SAMPLES * channels)
                .map(i -> {
                    int smooth = (int) (top * Math.sin(i / channels / 9.0))
                            + random.nextInt(3 + i % channels * (i / 3000 % 2) * 20);
                    return switch (i / channels / 1500) {
                        case 1 -> 5;
                        case 2 -> random.nextInt(4 * top) - 2 * top;
                        case 3 -> smooth & ~7;
                        default -> smooth;
                    };
                })
                .toArray();
    }

    private byte[] encode(int[] samples, int channels, int bits, String options) throws Exception {
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        IntStream.of(samples)
                .forEach(sample -> IntStream.range(0, bits / 8).forEach(place -> raw.write(sample >> (8 * place))));
        Path file = Files.write(folder.resolve("wave.raw"), raw.toByteArray());
        String command =
                "flac --silent --stdout --lax --force-raw-format --endian=little --sign=signed --channels=%d --bps=%d %s"
                        .formatted(channels, bits, options);
        Process flac;
        try {
            flac = new ProcessBuilder(Stream.concat(Stream.of(command.split(" ")), Stream.of(file.toString()))
                            .toList())
                    .start();
        } catch (IOException e) {
            return Assumptions.abort("flac is not installed");
        }
        byte[] stream = flac.getInputStream().readAllBytes();
        assertThat(flac.waitFor()).isZero();
        return stream;
    }

    @ParameterizedTest
    @CsvSource({
        "1,8,-0 --sample-rate=200", "2,16,-8 --blocksize=192 --sample-rate=96000",
                "2,24,-8 -l 32 --blocksize=1000 --sample-rate=11000",
        "8,16,-5 --blocksize=17 --sample-rate=96010", "2,8,-m --blocksize=576 --sample-rate=44100",
                "3,24,-2 --blocksize=512 --sample-rate=1"
    })
    void everySampleComesBack(int channels, int bits, String options) throws Exception {
        int[] samples = signal(channels, bits);
        Flac flac = new Flac(
                new ByteArrayInputStream(encode(samples, channels, bits, options)), channels, 3, Assertions::fail);

        assertThat(flac.read(samples.length)).isEqualTo(Arrays.copyOfRange(samples, 3 * channels, samples.length));
    }

    @Test
    void aCutOrDamagedFrameEndsTheDataWithAWarning() throws Exception {
        int[] samples = signal(1, 16);
        byte[] whole = encode(samples, 1, 16, "--blocksize=1000 --sample-rate=250");
        byte[] flipped = whole.clone();
        flipped[whole.length - 20] ^= 1;

        for (byte[] stream : List.of(Arrays.copyOf(whole, whole.length - 20), flipped)) {
            List<String> warnings = new ArrayList<>();
            assertThat(new Flac(new ByteArrayInputStream(stream), 1, 0, warnings::add).read(SAMPLES))
                    .isEqualTo(Arrays.copyOf(samples, SAMPLES - 1000));
            assertThat(warnings).singleElement().asString().contains("the data end before it");
        }
    }
}
