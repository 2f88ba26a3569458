package dev.ritmo.protocol.feeds;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hl7Test {

    private static final long NOON = Micros.of(Instant.parse("2026-03-01T12:00:00Z"));

    private static final String HEAD = """
            MSH|^~\\&|MON|WARD|RITMO||20260301120001||ORU^R01^ORU_R01|77|P|2.6
            PID|||MRN40417^^^H^MR||Quill^Ada||19500101
            PV1||I|ICU^4^B^North
            OBR|1|||69121^MDC_OBS_WAVE_CTS^MDC|||20260301120000.000+0000|20260301120000.016+0000
            """;

    private static final String CODED = HEAD + """
            OBX|1|NA|131330^MDC_ECG_ELEC_POTL_II^MDC|1.1.1.1|4^-8^32767^-32768|266418^MDC_DIM_MILLI_VOLT^MDC
            OBX|2|NM|68320^MDC_ATTR_SAMPLE_RATE^MDC|1.1.1.1.1|250|264608^MDC_DIM_PER_SEC^MDC
            OBX|3|NM|67945^MDC_ATTR_SA_MSMT_RES^MDC|1.1.1.1.2|0.25
            OBX|4|NM|197376^MDC_EVT_DATA_INVALID^MDC|1.1.1.1.3|32767
            OBX|5|NM|197378^MDC_EVT_DATA_MISSING^MDC|1.1.1.1.4|-32768
            """;

    private static Decoded decode(String message) {
        return new Decoder(FeedSettings.DEFAULTS).decode(message.getBytes(UTF_8), "", "");
    }

    private static Frame frame(Decoded decoded) {
        assertThat(decoded.fault()).isNull();
        assertThat(decoded.frames()).hasSize(1);
        return decoded.frames().get(0);
    }

    private static Chunk wave(String message) {
        return frame(decode(message)).chunks().get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r", "\n", "\r\n"})
    void theCodedDialectIsReadWithAnyLineEnd(String end) {
        Frame frame = frame(decode(CODED.replace("\n", end)));

        assertThat(frame.bed()).isEqualTo("ICU-4-B");
        assertThat(frame.chunks()).singleElement().satisfies(wave -> {
            assertThat(wave.channel()).isEqualTo(new Channel("II", Kind.ECG, "mV", 250));
            assertThat(wave.startMicros()).isEqualTo(NOON);
            assertThat(wave.samples()).containsExactly(1, -2, NaN, NaN);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {2327, 2381})
    void mindraysUnitIsInItsResolutionRow(int code) {
        Chunk wave = wave(HEAD + """
                OBX|1|NA|131331^MDC_ECG_ELEC_POTL_V1^MDC|1.7.6.131331|2^32767^-4|262656^MDC_DIM_DIMLESS^MDC
                OBX|2|NM|0^MDC_ATTR_SAMP_RATE^MDC|1.7.6.131331.1|500|264640^MDC_DIM_HZ^MDC
                OBX|3|NM|%d^MDC_ATTR_NU_MSMT_RES^MDC|1.7.6.131331.2|2.5|266419^MDC_DIM_MICRO_VOLT^MDC
                OBX|4|NM|262196^MDC_EVT_INOP^MDC|1.7.6.131331.3|32767
                """.formatted(code));

        assertThat(wave.channel()).isEqualTo(new Channel("V1", Kind.ECG, "µV", 500));
        assertThat(wave.samples()).containsExactly(5, NaN, -10);
    }

    @Test
    void capsulesRoundedPeriodIsAWholeRate() {
        Chunk wave = wave(HEAD + """
                OBX|1|NA|131390^^MDC|1.1.1.1|0.125^-0.5|mV^mV^UCUM
                OBX|2|NM|67981^MDC_ATTR_TIME_PD_SAMP^MDC|1.1.1.1.1|3.333333|264338^MDC_DIM_MILLI_SEC^MDC
                """);

        assertThat(wave.channel()).isEqualTo(new Channel("aVR", Kind.ECG, "mV", 300));
        assertThat(wave.samples()).containsExactly(0.125, -0.5);
    }

    @Test
    void vitalRecordersRateEndsTheNameAndAnEmptyComponentIsInvalid() {
        Chunk wave = wave(HEAD + "OBX|1|NA|EEG_WAV^BIS/EEG1_WAV@128||^1.5^^2|uV");

        assertThat(wave.channel()).isEqualTo(new Channel("BIS/EEG1_WAV", Kind.EEG, "µV", 128));
        assertThat(wave.samples()).containsExactly(NaN, 1.5, NaN, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "131329^,I,ECG",
        "131330^,II,ECG",
        "131389^,III,ECG",
        "131391^,aVL,ECG",
        "131392^,aVF,ECG",
        "131336^,V6,ECG",
        "0^MDC_ECG_ELEC_POTL_AVF,aVF,ECG",
        "131330^MDC_ECG_ELEC_POTL_V2,V2,ECG",
        "7^Fp1-F7,Fp1-F7,EEG",
        "150452^MDC_PULS_OXIM_PLETH,PULS_OXIM_PLETH,OTHER",
        "9^RR,RR,OTHER"
    })
    void aLeadIsKnownByItsNameOrElseItsCode(String term, String name, Kind kind) {
        assertThat(wave(CODED.replace("131330^MDC_ECG_ELEC_POTL_II", term)).channel())
                .extracting(Channel::name, Channel::kind)
                .containsExactly(name, kind);
    }

    @Test
    void theConfigurationCanRenameAChannelAndChangeItsKind() {
        FeedSettings settings = new FeedSettings(
                ZoneOffset.UTC,
                FeedSettings.BedName.FACILITY,
                "",
                List.of(new FeedSettings.ChannelRule(Pattern.compile("131330"), Kind.EEG, "left")));

        Frame frame = frame(new Decoder(settings).decode(CODED.getBytes(UTF_8), "", ""));

        assertThat(frame.bed()).isEqualTo("North-ICU-4-B");
        assertThat(frame.chunks().get(0).channel()).isEqualTo(new Channel("left", Kind.EEG, "mV", 250));
    }

    @ParameterizedTest
    @CsvSource({
        "20260301130000,0,1000000",
        "20260301130000.25,250000,0",
        "20260301130000250,250000,0",
        "20260301070000-0500,0,1000000",
        "20260301120000.0001+0000,100,0"
    })
    void aTimeWithoutAZoneIsInTheConfiguredOne(String time, long afterNoon, long precision) {
        Decoder madrid =
                new Decoder(new FeedSettings(ZoneId.of("Europe/Madrid"), FeedSettings.BedName.LOCATION, "", List.of()));

        Chunk wave = frame(madrid.decode(
                        CODED.replace("20260301120000.000+0000", time).getBytes(UTF_8), "", ""))
                .chunks()
                .get(0);

        assertThat(wave.startMicros()).isEqualTo(NOON + afterNoon);
        assertThat(wave.precisionMicros()).isEqualTo(precision);
    }

    @Test
    void obx14GivesAWavesOwnStart() {
        assertThat(wave(HEAD + "OBX|1|NA|II@250||1^2|mV|||||R|||20260301120007.5+0000")
                        .startMicros())
                .isEqualTo(NOON + 7_500_000);
    }

    @Test
    void attributesGoToTheWaveWhoseSubIdTheyExtend() {
        Frame frame = frame(decode(HEAD + """
                OBX|1|NA|131329|1.1.1.1|1^2
                OBX|2|NA|131330|1.1.1.11|1^2
                OBX|3|NM|147842^MDC_ECG_HEART_RATE^MDC|1.1.1.2|72
                OBX|4|NM|68320|1.1.1.11.1|500
                OBX|5|NM|68320|1.1.1.1.1|125
                """));

        assertThat(frame.chunks()).extracting(wave -> wave.channel().rateHz()).containsExactly(125.0, 500.0);
    }

    @Test
    void numericsAndAlarmsAreNoError() {
        assertThat(decode(HEAD + "OBX|1|NM|147842^MDC_ECG_HEART_RATE^MDC|1.1.1.2|72"))
                .isEqualTo(new Decoded(List.of(), null, true));
        assertThat(decode(HEAD.replace("R01", "R40")
                                + "OBX|1|CWE|196616^MDC_EVT_ALARM^MDC|1.1.1.1|196648^MDC_EVT_HI^MDC")
                        .fault())
                .isNull();
    }

    @Test
    void oneRecordMayHoldManyBeds() {
        assertThat(decode(CODED + CODED.replace("ICU^4^B", "ICU^5^")).frames())
                .extracting(Frame::bed)
                .containsExactly("ICU-4-B", "ICU-5");
    }

    @ParameterizedTest
    @CsvSource({
        "8859/1,ISO-8859-1,Cuña",
        "8859/2,ISO-8859-2,Łóżko",
        "UNICODE UTF-8,UTF-8,病床",
        "'',windows-1252,Cuña",
        "GB 18030-2000,GB18030,病床",
        "UNICODE UTF-16,UTF-16,病床"
    })
    void msh18NamesTheCharacterSet(String declared, String charset, String bed) {
        byte[] message = CODED.replace("|2.6", "|2.6||||||" + declared)
                .replace("ICU^4^B^North", bed)
                .getBytes(Charset.forName(charset));

        assertThat(frame(new Decoder(FeedSettings.DEFAULTS).decode(message, "", ""))
                        .bed())
                .isEqualTo(bed);
    }

    @Test
    void framingAndOtherDelimitersChangeNothing() {
        assertThat(wave("\u000b" + CODED.replace('|', '#').replace('^', '*') + "\u001c\r")
                        .samples())
                .containsExactly(1, -2, NaN, NaN);
    }

    @Test
    void aNewPatientIsANewEncounterAndNothingNamesThem() {
        Frame frame = frame(decode(CODED));
        Decoder secret =
                new Decoder(new FeedSettings(ZoneOffset.UTC, FeedSettings.BedName.LOCATION, "pepper", List.of()));

        assertThat(frame.encounter())
                .isEqualTo(frame(decode(CODED.replace("Quill", "Quille"))).encounter())
                .isNotEqualTo(frame(decode(CODED.replace("40417", "40418"))).encounter())
                .isNotEqualTo(
                        frame(secret.decode(CODED.getBytes(UTF_8), "", "")).encounter());
        assertThat(new String(Encoding.JSON.encode(frame), UTF_8)).doesNotContain("40417", "Quill", "Ada", "1950");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "4^-8;4^Quill;MALFORMED;sample 2 is not a number",
                "|250|;|Quill|;MALFORMED;sampling rate",
                "|250|;|1e9|;MALFORMED;the rate must be",
                "|0.25;|0;MALFORMED;resolution",
                "20260301120000.000;20260231120000;MALFORMED;OBR-7",
                "ICU^4^B^North;;MALFORMED;PV1-3",
                "ORU^R01;ADT^A01;UNSUPPORTED;must be ORU",
                "|NA|;|MA|;UNSUPPORTED;type NA"
            })
    void aFaultNamesItsCauseAndQuotesNothing(String good, String bad, Decoded.Cause cause, String detail) {
        Decoded decoded = decode(CODED.replace(good, Objects.toString(bad, "")));

        assertThat(decoded.frames()).isEmpty();
        assertThat(decoded.fault().cause()).isEqualTo(cause);
        assertThat(decoded.fault().detail()).contains(detail).doesNotContain("Quill", "40417");
    }

    @Test
    void aBadWaveDoesNotCostTheGoodOnes() {
        Decoded decoded = decode(CODED + "OBX|6|NA|V1||1^2");

        assertThat(decoded.frames().get(0).chunks()).hasSize(1);
        assertThat(decoded.fault().detail()).startsWith("the wave in OBX 6");
    }

    @Test
    void anAcknowledgementSwapsThePartiesAndRepeatsTheControlId() {
        String answer = new String(
                new Acknowledgement(CODED.getBytes(UTF_8)).encode(Acknowledgement.Outcome.MALFORMED, "a|b"),
                ISO_8859_1);

        assertThat(answer)
                .startsWith("MSH|^~\\&|RITMO||MON|WARD|")
                .contains("|ACK^R01^ACK|", "\rMSA|AE|77|a\\F\\b\rERR|||102^");
        assertThat(new Acknowledgement(CODED.replace("|2.6", "|2.6|||NE|NE").getBytes(UTF_8)).isWanted())
                .isFalse();
    }
}
