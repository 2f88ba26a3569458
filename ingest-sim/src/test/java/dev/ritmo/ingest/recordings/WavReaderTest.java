package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavReaderTest {

    @TempDir
    Path folder;

    /** At 4000 Hz, with a chunk of odd length before the data. */
    static byte[] wav(int tag, int channels, int bits, String hex, int announced) {
        byte[] data = HexFormat.of().parseHex(hex.replace(" ", ""));
        return ByteBuffer.allocate(56 + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(US_ASCII))
                .putInt(48 + data.length)
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(16)
                .putShort((short) tag)
                .putShort((short) channels)
                .putInt(4000)
                .putInt(500 * channels * bits)
                .putShort((short) (channels * bits / 8))
                .putShort((short) bits)
                .put("junk\3\0\0\0abc\0data".getBytes(US_ASCII))
                .putInt(announced)
                .put(data)
                .array();
    }

    private Contents read(byte[] bytes) throws IOException {
        return Contents.of(Files.write(folder.resolve("heart.WAV"), bytes), Recording.Options.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "1,8,c0 00",
        "1,16,0040 0080",
        "1,24,000040 000080",
        "1,32,00000040 00000080",
        "3,32,0000003f 000080bf",
        "3,64,000000000000e03f 000000000000f0bf"
    })
    void fullScaleIsOneAtEveryDepth(int tag, int bits, String hex) throws IOException {
        Contents contents = read(wav(tag, 2, bits, hex + hex + "0102", bits / 2));

        assertThat(contents.channels())
                .containsExactly(new Channel("ch1", Kind.PCG, "", 4000), new Channel("ch2", Kind.PCG, "", 4000));
        assertThat(contents.samples()).containsExactly(List.of(0.5, 0.5), List.of(-1.0, -1.0));
        assertThat(contents.warnings()).isEmpty();
    }

    /** G.711 gives 32124 for the largest code. */
    @Test
    void muLawIsExpanded() throws IOException {
        assertThat(read(wav(7, 1, 8, "ff 80", 2)).samples()).containsExactly(List.of(0.0, 32124 / 32768.0));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "-1,0", "1000,1"})
    void aWrongLengthCostsNoSample(int announced, int warnings) throws IOException {
        Contents contents = read(wav(1, 1, 16, "0040 0020 00", announced));

        assertThat(contents.samples()).containsExactly(List.of(0.5, 0.25));
        assertThat(contents.warnings()).hasSize(warnings);
    }

    @Test
    void compressedSoundIsRefused() {
        assertThatThrownBy(() -> read(wav(85, 1, 16, "0000", 2))).hasMessageContaining("save it as PCM");
    }
}
