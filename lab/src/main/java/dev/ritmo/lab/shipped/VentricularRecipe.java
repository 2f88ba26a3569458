package dev.ritmo.lab.shipped;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.runs.AlarmTable;
import dev.ritmo.lab.runs.Parallel;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.signal.measures.VentricularScore;
import dev.ritmo.signal.models.Boosting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model behind {@code vfscore}. Each record stands for a patient, and each second of each lead is an example. */
final class VentricularRecipe implements Recipe {

    private static final List<String> LABELLED = List.of("cudb", "vfdb", "mitdb", "nstdb", "nsrdb-ecg");
    private static final List<String> ALARMED = List.of("challenge2015", "icu-alarms");

    /** CUDB labels every beat as normal, and the beats of nstdb are buried in noise. */
    private static final Set<String> MARK_TACHYCARDIA = Set.of("vfdb", "mitdb", "nsrdb-ecg");

    /** The record of an alarm is read from here, which gives repair and the rule time to settle. */
    private static final int ALARM_READ_FROM_SECOND = 255;

    @Override
    public List<String> features() {
        return VentricularScore.FEATURES;
    }

    /** From 100 to 200 trees, of 3 or 4 levels, did about equally well in cross-validation. */
    @Override
    public Boosting boosting() {
        return new Boosting(120, 4, 0.1, 0.01);
    }

    @Override
    public List<String> databases() {
        return Stream.concat(LABELLED.stream(), ALARMED.stream()).toList();
    }

    @Override
    public List<Patient> patients(Path data, int threads) throws InterruptedException {
        List<Patient> patients = new ArrayList<>();
        for (String database : databases()) {
            Path folder = data.resolve(database);
            Map<String, AlarmTable.Alarm> alarms =
                    ALARMED.contains(database) ? AlarmTable.read(folder.resolve(AlarmTable.NAME)) : Map.of();
            List<Path> records = RecordFiles.recordsIn(folder).stream()
                    .filter(record -> LABELLED.contains(database) || alarms.containsKey(Recording.nameOf(record)))
                    .toList();
            patients.addAll(Parallel.map(
                    records, threads, record -> patient(database, record, alarms.get(Recording.nameOf(record)))));
        }
        return patients;
    }

    private static Patient patient(String database, Path record, AlarmTable.@Nullable Alarm alarm) {
        List<CleanLead> leads = alarm == null
                ? CleanLead.of(record, 0, Integer.MAX_VALUE)
                : CleanLead.of(record, ALARM_READ_FROM_SECOND, VentricularFigures.ALARM_TO);
        RhythmLabels labels = RhythmLabels.of(record, leads.get(0).seconds());
        return new Patient(
                database,
                Recording.nameOf(record),
                new VentricularExamples(leads, labels, alarm, MARK_TACHYCARDIA.contains(database)));
    }

    /** They are those of the rule as {@code defaults.yaml} has it. */
    @Override
    public Map<String, Double> figures(List<Patient> patients, List<double[]> heldOut) {
        RuleReplay replay = RuleReplay.ofDefaults();
        VentricularFigures figures = new VentricularFigures();
        for (int i = 0; i < patients.size(); i++) {
            VentricularExamples record = (VentricularExamples) patients.get(i).examples();
            BitSet open = replay.open(record.numbers(), record, heldOut.get(i));
            if (record.alarm().isPresent()) {
                figures.addAlarm(record.alarm().get(), open);
            } else {
                figures.addLabelled(
                        patients.get(i).database(),
                        record.labels(),
                        record.numbers().get(0).length - 1,
                        open);
            }
        }
        return figures.figures();
    }
}
