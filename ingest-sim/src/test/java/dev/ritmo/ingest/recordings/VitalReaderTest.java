package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VitalReaderTest {

    private static final double NOON = 1_772_366_400;
    private static final Double NAN = Double.NaN;

    @TempDir
    Path folder;

    private static byte[] packet(int type, Object... fields) {
        ByteBuffer packet = ByteBuffer.allocate(1024)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) type)
                .putInt(0);
        for (Object field : fields) {
            if (field instanceof String text) {
                packet.putInt(text.length()).put(text.getBytes(UTF_8));
            } else if (field instanceof Byte value) {
                packet.put(value);
            } else if (field instanceof Short value) {
                packet.putShort(value);
            } else if (field instanceof Double value) {
                packet.putDouble(value);
            } else {
                packet.putInt(field instanceof Float value ? Float.floatToIntBits(value) : (Integer) field);
            }
        }
        return Arrays.copyOf(packet.putInt(1, packet.position() - 5).array(), packet.position());
    }

    /** Track after track, as a packed file has them. The ECG has a gap, and the EEG begins before it. */
    static byte[] unpacked() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stream.of(
                        "VITA\3\0\0\0\12\0\0\0\0\0\0\0\0\0\0\0".getBytes(UTF_8),
                        packet(9, 7, "SNUADC", "Monitor", "COM1"),
                        packet(0, (short) 1, (byte) 1, (byte) 5, "ECG_II", "mV", 0f, 1f, 0, 2f, 0.5, 10.0, (byte) 1, 7),
                        packet(0, (short) 2, (byte) 2, (byte) 1, "HR", "/min", 0f, 1f, 0, 0f, 1.0, 0.0, (byte) 2, 7),
                        packet(1, (short) 10, NOON + 1, (short) 1, 3, (short) 2, Short.MIN_VALUE, (short) -4),
                        packet(1, (short) 10, NOON + 1, (short) 2, 72f),
                        packet(1, (short) 10, NOON + 3.5, (short) 1, 1, (short) 6),
                        packet(77, "a packet of a later version"),
                        packet(0, (short) 3, (byte) 1, (byte) 1, "EEG1_WAV", "uV", 0f, 1f, 0, 1f),
                        packet(1, (short) 10, NOON, (short) 3, 3, 1.5f, 2.5f, 3.5f))
                .forEach(out::writeBytes);
        return out.toByteArray();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(bytes);
        }
        return out.toByteArray();
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("case.vital"), bytes);
    }

    @Test
    void wavesAreScaledAndPlacedAndNumericsLeftOut() throws IOException {
        Path file = file(gzip(unpacked()));

        assertThat(Contents.of(file, Recording.Options.NONE))
                .isEqualTo(new Contents(
                        List.of(
                                new Channel("Monitor/ECG_II", Kind.ECG, "mV", 2),
                                new Channel("EEG1_WAV", Kind.EEG, "µV", 1)),
                        List.of(List.of(11.0, NAN, 8.0, NAN, NAN, 13.0), List.of(1.5, 2.5, 3.5)),
                        Optional.of(Instant.parse("2026-03-01T12:00:00Z")),
                        List.of()));
        assertThat(Contents.frames(file, Recording.Options.NONE))
                .extracting(Frame::startMicros)
                .hasSize(6)
                .isSorted()
                .startsWith(0L);
        assertThat(Contents.of(file, new Recording.Options(null, null, List.of("ecg_ii")))
                        .names())
                .containsExactly("Monitor/ECG_II");
    }

    @Test
    void aFileCutInsideOrOutsideItsGzipYieldsWhatItHolds() throws IOException {
        byte[] whole = gzip(unpacked());
        for (byte[] cut : List.of(
                Arrays.copyOf(whole, whole.length - 10), gzip(Arrays.copyOf(unpacked(), unpacked().length - 2)))) {
            Contents contents = Contents.of(file(cut), Recording.Options.NONE);

            assertThat(contents.samples().get(1)).startsWith(1.5, 2.5);
            assertThat(contents.warnings()).singleElement().asString().contains("cut short");
        }
    }

    @Test
    void anotherFileIsRefused() {
        assertThatThrownBy(() -> Contents.of(file(gzip(new byte[99])), Recording.Options.NONE))
                .hasMessageContaining("Vital Recorder file");
    }
}
