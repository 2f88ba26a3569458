package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {

    private static final Recording.Options AT_250_HZ = new Recording.Options(250.0, null, List.of());
    private static final String CLEAN = "II (mV),Fp1 (µV)\n0.5,-1200\n-1.25,3\n2,4\n";
    private static final List<List<Double>> SAMPLES = List.of(List.of(0.5, -1.25, 2.0), List.of(-1200.0, 3.0, 4.0));

    @TempDir
    Path folder;

    private Contents read(byte[] bytes) throws IOException {
        return Contents.of(Files.write(folder.resolve("wave.CSV"), bytes), AT_250_HZ);
    }

    private Contents read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static void assertIsClean(Contents contents) {
        assertThat(contents.channels())
                .containsExactly(new Channel("II", Kind.ECG, "mV", 250), new Channel("Fp1", Kind.EEG, "µV", 250));
        assertThat(contents.samples()).isEqualTo(SAMPLES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeEncodingIsReadWithOrWithoutItsMark(String charset) throws IOException {
        assertIsClean(read(CLEAN.getBytes(charset)));
        assertIsClean(read(("\uFEFF" + CLEAN).getBytes(charset)));
    }

    @Test
    void aLegacyHeaderIsRead() throws IOException {
        assertIsClean(read(CLEAN.getBytes("windows-1252")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "II (mV),Fp1 (µV)\r\n0.5,-1200\r\n-1.25,3\r\n2,4",
                "II (mV),Fp1 (µV)\r0.5,-1200\r-1.25,3\r2,4\r",
                "II (mV);Fp1 (µV)\n0,5;-1.200\n-1,25;3\n2;4\n",
                "sep=;\nII [mV];Fp1 [uV];\n0.5;-1200;\n-1.25;3;\n2;4;\n;;\n;;\n",
                "II (mV)\tFp1 (µV)\n5e-1\t−1200\n-1.25\t+3\n2\t4\n",
                "\"II (mV)\",\"Fp1 (µV)\"\n\"0.5\",\"-1,200.0\"\n\"-1.25\",\"3\"\n\"2\",\"4\"\n",
                "Exported on 3 May 2024\n\nII (mV), Fp1 (µV)\n0.5, -1200\n\n# lead checked\n-1.25, 3\n2, 4\n",
                "# II[mV] Fp1[µV]\n   0.5  -1200\n -1.25      3\n     2      4\n",
                "'II','Fp1'\n'mV','uV'\n0.5,-1200\n-1.25,3\n2,4\n",
                "index,II,Fp1\n-,mV,uV\n0,0.5,-1200\n1,-1.25,3\n2,2,4\n",
                "time,II (mV),Fp1 (µV),note\n0,0.5,-1200,ok\n0.004,-1.25,3,ok\n0.008,2,4,moved\n",
                ",II (mV),Fp1 (µV)\n0,0.5,-1200\n1,-1.25,3\n2,2,4\n",
            })
    void aFileAsPeopleSaveItEqualsTheCleanOne(String text) throws IOException {
        assertIsClean(read(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1.5\n2\n-3.25\n", "1,5\n2\n-3,25\n", "Signal\n1,5\n2,0\n-3,25\n", "\"1,5\"\n\"2\"\n\"-3,25\"\n"
            })
    void oneValueALineIsOneChannel(String text) throws IOException {
        assertThat(read(text).samples()).containsExactly(List.of(1.5, 2.0, -3.25));
    }

    @Test
    void decimalCommasInTheFirstRowsAloneAreEnough() throws IOException {
        assertThat(read("a;b\n1,5;0\n2,25;0\n3;0\n4;0\n5;0\n").samples().get(0))
                .containsExactly(1.5, 2.25, 3.0, 4.0, 5.0);
    }

    @Test
    void missingCellsAreInvalidSamplesAndKeepTheirPlace() throws IOException {
        Double nan = Double.NaN;
        assertThat(read("a,b\nNaN,1\n2,\n,\n#N/A,4\n5,6\n").samples())
                .containsExactly(List.of(nan, 2.0, nan, nan, 5.0), List.of(1.0, nan, nan, 4.0, 6.0));
    }

    @Test
    void aColumnThatIsNotReadIsNamedInAWarning() throws IOException {
        assertThat(read(",a,note\n0,1,x\n1,2,y\n").warnings())
                .satisfiesExactly(
                        time -> assertThat(time).contains("column 1 is a time"),
                        note -> assertThat(note).contains("column 3"));
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", ", ", ";", "\t"})
    void oneLineOfAnyLengthIsOneChannel(String separator) throws IOException {
        for (int count : new int[] {5, 300_000}) {
            String text = IntStream.range(0, count).mapToObj(i -> i + ".5").collect(Collectors.joining(separator));

            assertThat(read(text + "\n").samples())
                    .isEqualTo(List.of(
                            IntStream.range(0, count).mapToObj(i -> i + 0.5).toList()));
        }
    }

    @Test
    void severalValuesALineAreOneChannelWhenTheUserSaysSo() throws IOException {
        String text = "5 3 8\n1 9 2\n7 7 1\n4\n";

        assertThat(read(text).warnings()).singleElement().asString().contains("--one-channel");
        assertThat(Contents.of(
                                folder.resolve("wave.CSV"),
                                new Recording.Options(1.0, null, List.of(), true, FeedSettings.DEFAULTS))
                        .samples())
                .containsExactly(List.of(5.0, 3.0, 8.0, 1.0, 9.0, 2.0, 7.0, 7.0, 1.0, 4.0));
    }

    @Test
    void aLineThatNeverEndsIsRefused() {
        assertThatThrownBy(() -> read("a\n" + "1\n".repeat(2000) + "1".repeat(2 << 20)))
                .hasMessageContaining("line 2002 has over");
        assertThatThrownBy(() -> read(("1.5 ".repeat(50_000) + "\n").repeat(2)))
                .hasMessageContaining("too long to be rows");
    }

    @Test
    void aLongFileKeepsEveryRow() throws IOException {
        String text = IntStream.range(0, 50_000).mapToObj(Integer::toString).collect(Collectors.joining("\n"));
        assertThat(read(text).samples().get(0))
                .isEqualTo(IntStream.range(0, 50_000).asDoubleStream().boxed().toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                             | the file is empty
            a,b/                           | it holds no numbers
            1,5/2,25/3,75/                 | one number with a decimal comma, or two columns
            a;b/1,234;5/2,345;6/           | a decimal comma or a thousands separator
            a,b/1,2/3,4/5,6x/7,8/9,1/      | line 4, column 2: '6x' is not a number
            a,b/1x,2/3,4/5,6/7,8/          | line 2: '1x' is not a number
            x/12a/13/14/                   | line 2: '12a' is not a number
            x/12/#REF!/13/14/15/           | line 3, column 1: '#REF!' is not a number
            a,b/1,2/3,4,5/6,7/8,9/1,2/3,4/ | line 3 has 3 cells
            1 2/3/4 5/6 7/                 | spaces cannot show which are missing
            time,a/0,1/1,2/The end         | line 4 is not a row
            """)
    void whatCannotBeReadForSureIsRefusedWithItsCause(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining("wave.CSV: ")
                .hasMessageContaining(cause);
    }

    @Test
    void theRateIsNeverGuessed() throws IOException {
        Path file = Files.writeString(folder.resolve("wave.txt"), CLEAN);
        assertThatThrownBy(() -> Contents.of(file, Recording.Options.NONE)).hasMessageContaining("--rate");
    }

    @Test
    void channelsAreChosenByNameAndKeepTheFilesOrder() throws IOException {
        Path file = Files.writeString(folder.resolve("wave.csv"), "ECG,ECG,Cz,ABP\n1,2,3,4\n");
        assertThat(Contents.of(file, AT_250_HZ).channels())
                .extracting(Channel::name, Channel::kind)
                .containsExactly(
                        tuple("ECG", Kind.ECG),
                        tuple("ECG #2", Kind.ECG),
                        tuple("Cz", Kind.EEG),
                        tuple("ABP", Kind.OTHER));
        Contents chosen = Contents.of(file, new Recording.Options(1.0, Kind.PCG, List.of("abp,Cz")));
        assertThat(chosen.channels())
                .extracting(Channel::name, Channel::kind)
                .containsExactly(tuple("Cz", Kind.PCG), tuple("ABP", Kind.PCG));
        assertThat(chosen.samples()).containsExactly(List.of(3.0), List.of(4.0));
        assertThatThrownBy(() -> Contents.of(file, new Recording.Options(1.0, null, List.of("V5"))))
                .hasMessageContaining("no channel 'V5', only ECG, ECG #2, Cz, ABP");
    }
}
