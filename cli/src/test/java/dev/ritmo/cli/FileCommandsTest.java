package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCommandsTest {

    @TempDir
    static Path folder;

    private static Path wave;

    /** Two minutes at 100 Hz: Cz turns from a rhythm into noise after 70 s and has one spike, and II is flat. */
    @BeforeAll
    static void write() throws IOException {
        Random random = new Random(1);
        double[] x = new double[12_000];
        for (int i = 2; i < x.length; i++) {
            x[i] = (i < 7000 ? 1.6 * x[i - 1] - 0.8 * x[i - 2] : 0) + random.nextGaussian();
        }
        x[300] = 500;
        wave = Files.write(
                folder.resolve("bed 7.csv"),
                Stream.concat(Stream.of("Cz (uV),II"), Arrays.stream(x).mapToObj(value -> value + ",2"))
                        .toList());
        Files.writeString(folder.resolve("bad.yaml"), "profiles:\n  eeg:\n    windw: 5\n");
    }

    @Test
    void infoDescribesEachChannel() throws IOException {
        Path file = Files.writeString(folder.resolve("small.csv"), "II (mV),spare\n1,NaN\n,NaN\n4,NaN\n");
        assertThat(Invocation.of("info", file, "--rate", 250, "--json").lines())
                .allMatch(line -> line.startsWith("{\"file\":"))
                .extracting(line -> line.substring(line.indexOf("\"channel\"")).replace("\"", ""))
                .containsExactly(
                        "channel:II,kind:ecg,rate:250.0,unit:mV,samples:3,invalid:1,min:1.0,max:4.0,mean:2.5}",
                        "channel:spare,kind:other,rate:250.0,unit:,samples:3,invalid:3,min:null,max:null,mean:null,reason:no-valid-samples}");
        assertThat(Invocation.of("info", file, "--rate", 250).lines().get(1))
                .containsPattern("II +ecg +250 +mV +3 +1 +1 +4 +2.5$");
    }

    @Test
    void measureGivesTheDefinitionsValue() throws IOException {
        Path file = Files.writeString(folder.resolve("bits.txt"), String.join("\n", "1001111011000010".split("")));
        JsonNode row = Invocation.of("measure", file, "--rate", 1, "--measures", "lzc,dfa", "--json")
                .json()
                .get(0);
        assertThat(row.at("/values/lzc").asDouble()).isCloseTo(6 * 4 / 16.0, within(1e-12));
        assertThat(row.at("/values/dfa").isNull()).isTrue();
        assertThat(row.at("/reasons/dfa").asText()).isEqualTo("short");
    }

    @Test
    void measureRepairsSpikesUnlessToldNotToAndCountsThemEitherWay() {
        List<JsonNode> repaired = Invocation.of("measure", wave, "--rate", 100, "--samples", 1000, "--json")
                .json();
        JsonNode kept = Invocation.of(
                        "measure", wave, "--rate", 100, "--samples", 1000, "--json", "--no-despike", "--channel", "Cz")
                .json()
                .get(0);

        assertThat(List.of(repaired.get(0), kept))
                .allMatch(row -> row.at("/quality/spikeFraction").asDouble() == 0.001);
        assertThat(repaired.get(0).at("/values/sampen").asDouble())
                .isGreaterThan(2 * kept.at("/values/sampen").asDouble());
        assertThat(repaired.get(1).at("/reasons/sampen").asText()).isEqualTo("flat");
    }

    @Test
    void analyzeNamesTheBedAfterTheFileAndCountsTimeFromTheStart() {
        List<JsonNode> events = Invocation.of(
                        "analyze", wave, "--rate", 100, "--start", "2026-03-01T09:00:00+01:00", "--json")
                .json();
        assertThat(events).extracting(event -> event.get("bed").asText()).containsOnly("bed 7");
        assertThat(events.get(0).get("start").asText()).isEqualTo("2026-03-01T08:00:00Z");
        assertThat(events).extracting(event -> event.get("type").asText()).containsOnly("measures", "change", "alert");
    }

    @Test
    void analyzeGivesPeopleADigest() {
        assertThat(Invocation.of("analyze", wave, "--rate", 100).out())
                .containsPattern("bed 7 +II +56 +56 +-")
                .containsPattern("(69|70)\\.\\d +CHANGE on Cz")
                .contains("ALERT signal-poor raised (low) on II", "ALERT regularity-shift raised (medium) on Cz");
    }

    @Test
    void analyzeWritesTidyCsvInWhichANameStaysText() throws IOException {
        Path file = Files.writeString(
                folder.resolve("=a,b.csv"), Files.readString(wave).replace("II", "@II"));

        List<String> rows =
                Invocation.of("analyze", file, "--rate", 100, "--csv").lines();

        assertThat(rows)
                .hasSize(1 + 56 * (11 + 8))
                .startsWith(
                        "bed,channel,kind,start,end,seconds,measure,value,reason,valid_fraction,spike_fraction,poor")
                .contains("\"'=a,b\",'@II,other,1970-01-01T00:00:02Z,1970-01-01T00:00:12Z,2,sampen,,flat,1.0,0.0,true");
        assertThat(rows.get(1).split(",")[8])
                .isEqualTo(Invocation.of("analyze", file, "--rate", 100, "--json")
                        .json()
                        .get(0)
                        .at("/values/sampen")
                        .asText());
    }

    @Test
    void intervalsAreMeasuredAsTheyAreAndWindowedByTheirOwnTime() throws IOException {
        Path file = Files.writeString(folder.resolve("beats.txt"), "RR\n" + "750\n850\n".repeat(200));

        assertThat(Invocation.of("info", file, "--json").out())
                .contains("\"kind\":\"rr\",\"rate\":null,\"unit\":\"s\",\"samples\":400");
        for (String command : List.of("measure", "analyze")) {
            // Two of the 24 patterns, equally often.
            assertThat(Invocation.of(command, file, "--json").json())
                    .last()
                    .satisfies(row -> assertThat(row.at("/values/permen").asDouble())
                            .isCloseTo(Math.log(2) / Math.log(24), within(1e-4)));
        }
        assertThat(Invocation.of("replay", file, "--encoding", "hl7").err()).contains("only as protobuf or json");
    }

    @Test
    void theConfigurationNamesTheChannelsOfFilesToo() throws IOException {
        Path config = Files.writeString(
                folder.resolve("names.yaml"), "feeds: {channels: [{match: 'C*', name: V1, kind: ecg}]}");

        assertThat(Invocation.of("info", wave, "--rate", 100, "--config", config, "--json")
                        .out())
                .contains("\"channel\":\"V1\",\"kind\":\"ecg\"");
    }

    @Test
    void theReportIsOnePageInWhichNamesStayText() throws IOException {
        Path file = Files.writeString(
                folder.resolve("<b>.csv"), Files.readString(wave).replace("II", "</script><!--"));
        Path report = folder.resolve("report.html");

        assertThat(Invocation.of("analyze", file, "--rate", 100, "--report", report)
                        .out())
                .contains("CHANGE on Cz");

        String page = Files.readString(report);
        assertThat(page).contains("var uPlot").doesNotContain("<b>", "<!--", "src=\"", "href=\"");
        JsonNode data = Invocation.parse(page.split("application/json\">|</script>")[1]);
        assertThat(data.at("/trends/1/channel").asText()).isEqualTo("</script><!--");
        assertThat(data.at("/waves/0/spikes")).hasToString("[300]");
        assertThat(data.at("/trends/0/values/jsd")).hasSize(56);
        assertThat(data.get("alerts").findValuesAsText("rule")).containsExactly("signal-poor", "regularity-shift");
    }

    /**
     * A beat a second, but 30 a minute from 60 to 120 s and from 200 to 240 s. Only the first is labelled, beside one
     * that never was.
     */
    @Test
    void evaluateScoresAFolderAgainstATableAsASpreadsheetSavesIt(@TempDir Path records) throws IOException {
        Files.writeString(
                records.resolve("a.txt"),
                "RR\n" + "1\n".repeat(60) + "2\n".repeat(30) + "1\n".repeat(80) + "2\n".repeat(20) + "1\n".repeat(120));
        Files.writeString(records.resolve("b.txt"), "RR\n" + "1\n".repeat(360));
        Path table = Files.writeString(
                records.resolve("episodes.csv"),
                "\ufeffLabel;Record;Start (s);End (s)\r\nBradycardia;a;60,0;0:02:00\r\nbradycardia;a.txt;320;330\r\n;b;;\r\n");

        List<JsonNode> rows = Invocation.of("evaluate", records, "--json").json();

        assertThat(rows)
                .filteredOn(row -> row.get("type").asText().equals("episodes"))
                .extracting(
                        row -> Stream.of("record", "episodes", "detected", "alerts", "falseAlerts", "falseAlertsAnHour")
                                .map(name -> row.get(name).asText())
                                .toList())
                .containsExactly(
                        List.of("a", "2", "1", "2", "1", "10.0"),
                        List.of("b", "0", "0", "0", "0", "0.0"),
                        List.of("null", "2", "1", "2", "1", "5.0"));
        assertThat(rows).extracting(row -> row.get("source").asText()).containsOnly("beat-times");
        assertThat(Invocation.of("evaluate", records).out())
                .contains("Scored from beat times, not from waveforms: every record")
                .containsPattern("bradycardia +TOTAL +0.20 +2 +1 +50.00 +2 +1 +50.00 +5.00");
        Map.of(
                        "c,1,2,af",
                        "'c', which is not among",
                        "a,1,2,fits",
                        "names no rule",
                        "a,2,1,af",
                        "an end after its start",
                        "a,soon,1,af",
                        "line 2: 'soon'")
                .forEach((row, cause) -> assertThatCode(() -> {
                            Files.writeString(table, "record,start,end,label\n" + row);
                            assertThat(Invocation.of("evaluate", records).err()).contains("episodes.csv", cause);
                        })
                        .doesNotThrowAnyException());
    }

    @Test
    void aBadFileDoesNotStopTheOthers() {
        Invocation run = Invocation.of("info", folder.resolve("none.edf"), wave, "--rate", 100);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("Cz");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            info FOLDER/none.edf                           | none.edf: no such file
            info FOLDER                                    | it is a directory
            analyze WAVE                                   | bed 7.csv: the file does not give its sampling rate; give it with --rate
            analyze WAVE --rate 0                          | '0' is not a rate
            analyze WAVE --rate 100 --start yesterday      | 'yesterday' is not a time with its zone
            analyze WAVE --rate 100 --channel V9           | no channel 'V9'
            analyze WAVE --config FOLDER/bad.yaml          | bad.yaml:3: profiles.eeg.windw: unknown key
            run --config FOLDER/bad.yaml                   | bad.yaml:3: profiles.eeg.windw: unknown key
            run --config FOLDER/none.yaml                  | none.yaml: no such file
            run --bootstrap-servers nonsense               | is not HOST:PORT
            measure WAVE --rate 100 --measures lzc,nope    | unknown measure 'nope'
            measure WAVE --rate 100 --dfa-scales 2,8       | DFA scales must be at least 4
            measure WAVE --rate 100 --samples 0            | --samples must be from 1
            replay WAVE WAVE --rate 100                    | it would be bed 'bed 7', and so would
            demo FOLDER/none.edf                           | none.edf: no such file
            demo --beds 0                                  | '0' is not a number of beds
            simulate --speed fast                          | 'fast' is not a speed
            analyze WAVE --rate 100 --report WAVE          | must end in .html
            analyze WAVE --report FOLDER/no/a.html         | is missing or cannot be written
            evaluate FOLDER                                | it has no WFDB, EDF, BDF or Vital record
            evaluate WAVE --rate 100 --rule fits           | there is no rule 'fits'
            frobnicate                                     | frobnicate
            """)
    void badUsageOrInputIsOneLineAndStatusTwo(String command, String cause) {
        Invocation run = Invocation.of(Stream.of(command.split(" "))
                .map(word -> word.replace("WAVE", wave.toString()).replace("FOLDER", folder.toString()))
                .toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines())
                .singleElement()
                .asString()
                .startsWith("ritmo: ")
                .contains(cause);
    }
}
