package dev.ritmo.protocol.frames;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.JsonFormat;
import dev.ritmo.protocol.wire.Wire;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {

    private static final Channel LEAD = new Channel("II", Kind.ECG, "µV", 173.61);
    private static final String JSON = """
            {"bed": "icu-1", "channels": [{"name": "II", "kind": "ecg", "unit": "µV", "rateHz": 173.61,
              "startMicros": 1700000000000001, "scale": 0.5, "offset": 1, "samples": [2, null, -4]}]}""";

    private static Frame frameOf(Chunk chunk) {
        return new Frame("icu-1", "visit 7", List.of(chunk));
    }

    private static void assertIsTheExample(byte[] bytes) throws MalformedFrameException {
        Frame frame = Encoding.decode(bytes);
        assertThat(frame.bed()).isEqualTo("icu-1");
        assertThat(frame.chunks()).singleElement().satisfies(chunk -> {
            assertThat(chunk.channel()).isEqualTo(LEAD);
            assertThat(chunk.startMicros()).isEqualTo(1_700_000_000_000_001L);
            assertThat(Arrays.toString(chunk.samples())).isEqualTo("[2.0, NaN, -1.0]");
        });
    }

    @Property(seed = "1")
    void everySampleComesBackExactly(@ForAll Encoding encoding, @ForAll long seed, @ForAll boolean onTheGrid)
            throws MalformedFrameException {
        Random random = new Random(seed);
        Scaling scaling = new Scaling(1 / 2963.77, -0.3);
        double[] samples = random.ints(50, -2048, 2048)
                .mapToDouble(count -> count < -1900 ? Double.NaN : scaling.physical(count + (onTheGrid ? 0 : 0.3)))
                .toArray();
        Chunk sent = new Chunk(LEAD, -5, 0, OptionalLong.of(0), samples, scaling);

        Frame frame = Encoding.decode(encoding.encode(frameOf(sent)));
        Chunk received = frame.chunks().get(0);
        assertThat(frame.encounter()).isEqualTo("visit 7");
        assertThat(Arrays.toString(received.samples())).isEqualTo(Arrays.toString(samples));
        assertThat(received)
                .usingRecursiveComparison()
                .ignoringFields("samples", "scaling")
                .isEqualTo(sent);
    }

    @Test
    void twelveBitCountsTakeTwoBytesEach() {
        double[] samples =
                new Random(1).ints(1000, -2048, 2048).asDoubleStream().toArray();
        assertThat(Encoding.PROTOBUF.encode(frameOf(Chunk.of(LEAD, 0, samples))))
                .hasSizeLessThan(2100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void jsonIsReadInAnyUnicodeEncodingWithOrWithoutAMark(String charset) throws Exception {
        assertIsTheExample(("\r\n " + JSON).getBytes(charset));
        assertIsTheExample(("\uFEFF" + JSON).getBytes(charset));
    }

    @Test
    void whatPythonAndProtobufLibrariesPrintIsAccepted() throws Exception {
        assertIsTheExample(JSON.replace("null", "NaN").getBytes(UTF_8));
        Wire.Frame message = WireFrames.toWire(Encoding.decode(JSON.getBytes(UTF_8)));
        assertIsTheExample(JsonFormat.printer().print(message).getBytes(UTF_8));
        assertIsTheExample(
                JsonFormat.printer().preservingProtoFieldNames().print(message).getBytes(UTF_8));
    }

    /** Written out by hand from the field numbers of frame.proto, which may never change. */
    @Test
    void versionOneBytesDecode() throws MalformedFrameException {
        String channel = "0a024949" + "1001" + "1a03c2b556" + "21ec51b81e85b36540" + "288180f9c0c1c48203" + "4203040907"
                + "49000000000000e03f" + "51000000000000f03f" + "5809";
        assertIsTheExample(HexFormat.of().parseHex("0801" + "12056963752d31" + "2236" + channel));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "bed": "icu-1"   | "bed": ""                     | bed is missing
            "bed": "icu-1"   | "bed": "a\\nb"                | bed holds a control character
            "bed": "icu-1"   | "version": 2, "bed": "a"      | the frame has version 2
            "bed": "icu-1"   | "bed": "a", "bed": "b"        | repeats a field
            "rateHz"         | "rate"                        | channels[0]: rateHz is missing
            173.61           | -1                            | the rate must be from
            "startMicros"    | "start"                       | startMicros is missing
            1700000000000001 | 1700000000000001000           | the years 1 to 9998
            1700000000000001 | 1e30                          | startMicros is out of range
            "ecg"            | "ekg"                         | kind must be ecg
            "samples"        | "values"                      | samples is missing
            "samples"        | "counts": [1], "samples"      | not both
            null             | "Jane Doe"                    | each sample must be a number
            null             | Jane Doe                      | at line 2
            0.5              | 0                             | scale must be finite and not 0
            """)
    void aFaultIsNamedWithoutQuotingTheRecord(String good, String bad, String message) {
        assertThatThrownBy(() -> Encoding.decode(JSON.replace(good, bad).getBytes(UTF_8)))
                .isInstanceOf(MalformedFrameException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("Jane");
    }

    @Test
    void anOversizedRecordIsRefusedUnread() {
        assertThatThrownBy(() -> Encoding.decode(new byte[(1 << 20) + 1])).hasMessageContaining("the limit is 1048576");
    }

    @Property(seed = "2", tries = 2000)
    void damagedBytesGiveAFrameOrAReason(@ForAll Encoding encoding, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = encoding.encode(frameOf(Chunk.of(LEAD, 1, 1, 2, 3.5)));
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        try {
            assertThat(Encoding.decode(bytes).chunks()).isNotEmpty();
        } catch (MalformedFrameException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }
}
