package dev.ritmo.protocol.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.v26.message.ORU_R01;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormatTest {

    private static final Decoder DECODER = new Decoder(FeedSettings.DEFAULTS);

    private static Frame awkward() {
        Random random = new Random(1);
        Scaling grid = new Scaling(0.005, -5.12);
        long start = Micros.of(Instant.parse("2026-03-01T12:00:00.002778Z"));
        return new Frame(
                "bed |^1",
                "stay 9",
                List.of(
                        new Chunk(
                                new Channel("aVF", Kind.ECG, "mV", 360),
                                start,
                                0,
                                OptionalLong.empty(),
                                random.ints(90, 0, 2048)
                                        .mapToDouble(grid::physical)
                                        .toArray(),
                                grid),
                        Chunk.of(
                                new Channel("left & right", Kind.EEG, "µV", 173.61),
                                start,
                                Double.NaN,
                                1e-9,
                                random.nextGaussian(),
                                32767,
                                Double.NaN),
                        Chunk.of(new Channel("ABP", Kind.OTHER, "mmHg", 125), start, 80, 120)));
    }

    @ParameterizedTest
    @EnumSource
    void everyFormatGivesBackTheVerySamplesWithOrWithoutItsContentType(Format format) {
        Frame sent = awkward();
        for (String contentType : List.of("", format.contentType(), "application/octet-stream")) {
            Decoded decoded = DECODER.decode(format.encode(sent), contentType, "");

            assertThat(decoded.fault()).isNull();
            assertThat(decoded.frames()).extracting(Frame::bed).containsExactly(sent.bed());
            assertThat(decoded.frames().get(0).chunks())
                    .map(FormatTest::essence)
                    .isEqualTo(sent.chunks().stream().map(FormatTest::essence).toList());
        }
    }

    private static String essence(Chunk chunk) {
        return chunk.channel() + " " + chunk.startMicros() + Arrays.toString(chunk.samples());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "HL7.*")
    void hapisOwnModelTakesWhatIsWritten(Format dialect) throws Exception {
        Frame frame = new Frame("7", "", List.of(Chunk.of(new Channel("II", Kind.ECG, "mV", 250), 0, 1, 2)));
        try (HapiContext hapi = new DefaultHapiContext()) {
            ORU_R01 message = (ORU_R01) hapi.getPipeParser().parse(new String(dialect.encode(frame), UTF_8));

            assertThat(message.getPATIENT_RESULT()
                            .getPATIENT()
                            .getVISIT()
                            .getPV1()
                            .getAssignedPatientLocation()
                            .getBed()
                            .getValue())
                    .isEqualTo("7");
            assertThat(message.getPATIENT_RESULT()
                            .getORDER_OBSERVATION()
                            .getOBSERVATION()
                            .getOBX()
                            .getObservationValue(0)
                            .encode())
                    .isEqualTo("1^2");
        }
    }

    @Test
    void whatIsNotReadOrTooLargeIsRefused() {
        assertThat(DECODER.decode("<Observation/>".getBytes(UTF_8), "", "")
                        .fault()
                        .cause())
                .isEqualTo(Decoded.Cause.UNSUPPORTED);
        assertThat(DECODER.decode(new byte[(1 << 20) + 1], "", "").fault().cause())
                .isEqualTo(Decoded.Cause.OVER_LIMIT);
        assertThat(DECODER.decode("{}".getBytes(UTF_8), "application/hl7-v2", "")
                        .fault()
                        .detail())
                .contains("MSH");
    }

    @Test
    void aFrameOfAnySizeCanBeFittedIntoRecords() {
        double[] samples = new Random(1).doubles(400_000).toArray();

        List<Frame> parts =
                new Frame("7", "", List.of(Chunk.of(new Channel("II", Kind.ECG, "mV", 500), 0, samples))).fitted();

        assertThat(parts).allMatch(part -> Encoding.PROTOBUF.encode(part).length < Encoding.LARGEST_FRAME_BYTES);
        assertThat(parts.stream()
                        .flatMapToDouble(
                                part -> Arrays.stream(part.chunks().get(0).samples()))
                        .toArray())
                .isEqualTo(samples);
        assertThat(parts.get(1).startMicros())
                .isEqualTo(parts.get(0).chunks().get(0).endMicros());
    }

    @Test
    void decimalsAreReadAsTheJdkReadsThem() {
        Random random = new Random(2);
        for (int i = 0; i < 20_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                    .toPlainString();
            assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
        }
    }
}
