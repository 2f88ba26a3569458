package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.Features;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.SoundStudy;
import dev.ritmo.lab.studies.Specimen;
import dev.ritmo.lab.studies.SpikeStudy;
import dev.ritmo.lab.training.Classes;
import dev.ritmo.lab.training.Labelled;
import dev.ritmo.lab.training.Labelling;
import dev.ritmo.lab.training.Training;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The studies and detectors on public recordings, against the theses' figures. */
@Shared.Needed
class ThesesAccuracyTest {
    private static Workbench bench(String yaml, Double rateHz) {
        return new Workbench(
                Config.parse(yaml, Map.of()).engine(),
                new Recording.Options(rateHz, null, List.of()),
                2,
                warning -> {},
                fraction -> {});
    }

    /** A cell of the first table, in the first row that begins with those cells. */
    private static double cell(Findings findings, String column, String... start) {
        Sheet sheet = findings.headlines().get(0);
        List<?> row = sheet.rows().stream()
                .filter(each -> each.subList(0, start.length).equals(List.of(start)))
                .findFirst()
                .orElseThrow();
        System.out.println(row);
        return (Double) row.get(sheet.columns().indexOf(column));
    }

    private static Findings train(
            Workbench bench, String folder, Path table, String positive, Kind kind, Measure... measures)
            throws Exception {
        Classes classes = new Classes(List.of(positive), List.of());
        List<Labelled> records = new Labelling(classes, table, null, null).records(List.of(Shared.data(folder)), bench);
        return new Training(new Features(kind, List.of(measures)), classes, 1, 10, 1)
                .run(records, bench, Shared.data(folder))
                .findings();
    }

    /** The database's notes say that c05 and c06 are one recording. */
    @Test
    void apneaIsFoundInMoreMinutesThanGomezs81Percent(@TempDir Path folder) throws Exception {
        Workbench bench = bench("profiles: {rr: {window: 7m, hop: 1m, parameters: {d: 5, tau: 3}}}", null);
        Path patients = Files.writeString(folder.resolve("patients.csv"), "record,patient\nc05,c05\nc06,c05\n");
        assertThat(cell(
                        train(
                                bench,
                                "apnea-ecg",
                                patients,
                                "A",
                                Kind.RR,
                                Measure.DFA,
                                Measure.PERMEN,
                                Measure.LF,
                                Measure.HF),
                        "accuracy",
                        "windows"))
                .isGreaterThan(0.811);
    }

    @Test
    void seizuresAreToldFromTheOtherBonnSets() throws Exception {
        assertThat(cell(
                        train(
                                bench("", Shared.BONN_HZ),
                                "bonn",
                                null,
                                "S",
                                Kind.OTHER,
                                Measure.SAMPEN,
                                Measure.PERMEN,
                                Measure.DFA,
                                Measure.AMPLITUDE),
                        "auc",
                        "records"))
                .isGreaterThan(0.95);
    }

    @Test
    void mostHeartSoundsAreWhereCirCorHasThem() throws InterruptedException {
        assertThat(cell(
                        SoundStudy.run(RecordFiles.recordsIn(Shared.data("circor")), bench("", null)),
                        "f1",
                        "in windows"))
                .isGreaterThan(0.85);
    }

    @Test
    void repairKeepsTheSeparationOfTheCleanSignals() throws InterruptedException {
        Workbench bench = bench("", Shared.BONN_HZ);
        List<Specimen> specimens = RecordFiles.recordsIn(Shared.data("bonn")).stream()
                .flatMap(file -> Specimen.of(
                        bench, file, 1000, file.getParent().getFileName().toString())
                        .stream())
                .toList();
        List<Measure> measures = List.of(Measure.SAMPEN, Measure.LZC, Measure.DFA, Measure.DFA1);
        Findings findings = new SpikeStudy(
                        specimens,
                        SpikeStudy.usualClasses(Set.of("Z", "O", "N", "F", "S")),
                        measures,
                        Parameters.DEFAULTS,
                        2,
                        2,
                        1)
                .run(bench);
        for (Measure measure : measures) {
            assertThat(cell(findings, "10%", measure.key(), "repaired"))
                    .isCloseTo(cell(findings, "clean", measure.key(), "spiked"), within(0.02));
        }
        assertThat(cell(findings, "clean", "lzc", "spiked")).isCloseTo(0.96, within(0.02));
        assertThat(cell(findings, "10%", "dfa", "spiked")).isLessThan(0.75);
    }
}
