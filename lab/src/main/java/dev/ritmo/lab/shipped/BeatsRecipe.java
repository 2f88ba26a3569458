package dev.ritmo.lab.shipped;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.runs.AlarmTable;
import dev.ritmo.lab.runs.Parallel;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.signal.models.Boosting;
import dev.ritmo.signal.morphology.BeatClassifier;
import dev.ritmo.signal.morphology.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The model that says whether a beat is ventricular.
 *
 * <p>It learns from labelled beats, and from the ICU alarms of the 2015 Challenge, which label no beat. The beats before
 * a false alarm of ventricular tachycardia, or a true one of another tachycardia, are taken to be not ventricular. Before
 * a true one, the five fast beats that are least like the usual beat are taken to be. Those labels are model-labelled.
 */
final class BeatsRecipe implements Recipe {

    private static final List<String> LABELLED = List.of("mitdb", "nstdb", "nsrdb-ecg");
    private static final List<String> ALARMED = List.of("icu-alarms", "challenge2015");
    private static final String TRUE_RUN = "true run";
    private static final String FALSE_RUN = "false run";
    private static final String OTHER_ALARM = "other alarm";

    private static final double MATCH_SECONDS = 0.15;
    private static final int LONGEST_SECONDS = 1810;

    /** The templates are learnt from here on. */
    private static final int BEFORE_ALARM_SECOND = 180;

    /** A run that ends earlier has cleared before an alarm is counted. */
    private static final int COUNTED_SECOND = 280;

    /** The level of {@code runscore} in the shipped rule. */
    private static final double RUN_SCORE = 0.27;

    /** No patient's beats of one class count for more than so many, so that a few patients do not teach it all. */
    private static final double MOST_ORDINARY = 200;

    private static final double MOST_VENTRICULAR = 60;

    /** Ventricular beats are rare, and it is worse to miss one. */
    private static final double VENTRICULAR_WEIGHT = 5;

    /** What each beat before an alarm counts for. */
    private static final double RUN_WEIGHT = 3;

    private static final double NO_RUN_WEIGHT = 0.4;

    private static final int INTERVAL = BeatClassifier.FEATURES.indexOf("interval");
    private static final int DISTANCE = BeatClassifier.FEATURES.indexOf("leastDistance");
    private static final int REPEATS = BeatClassifier.FEATURES.indexOf("repeats");

    @Override
    public List<String> features() {
        return BeatClassifier.FEATURES;
    }

    @Override
    public Boosting boosting() {
        Map<String, Integer> directions = new HashMap<>();
        Stream.of("distance", "leastDistance", "tailDistance", "widthRatio", "width")
                .forEach(name -> directions.put(name, 1));
        Stream.of("likeness", "mostLikeness", "pWave", "roughness", "noise", "prematurity", "interval")
                .forEach(name -> directions.put(name, -1));
        return new Boosting(100, 2, 0.15, 0.02, directions);
    }

    @Override
    public List<String> databases() {
        return Stream.concat(LABELLED.stream(), ALARMED.stream()).toList();
    }

    @Override
    public List<Patient> patients(Path data, int threads) throws InterruptedException {
        List<Supplier<Patient>> patients = new ArrayList<>();
        for (String database : LABELLED) {
            RecordFiles.recordsIn(data.resolve(database)).forEach(file -> patients.add(() -> labelled(database, file)));
        }
        Map<String, Supplier<Patient>> alarmed = new TreeMap<>();
        for (String database : ALARMED) {
            AlarmTable.read(data.resolve(database).resolve(AlarmTable.NAME)).forEach((record, alarm) -> {
                Path file = data.resolve(database).resolve(record + ".hea");
                String kind = alarm.type().equals("Ventricular_Tachycardia")
                        ? alarm.genuine() ? TRUE_RUN : FALSE_RUN
                        : OTHER_ALARM;
                if (!kind.equals(OTHER_ALARM) || alarm.type().equals("Tachycardia") || !alarm.genuine()) {
                    alarmed.put(kind + record, () -> alarmed(kind, file));
                }
            });
        }
        patients.addAll(alarmed.values());
        return Parallel.map(patients, threads, Supplier::get);
    }

    @Override
    public Map<String, Double> figures(List<Patient> patients, List<double[]> heldOut) {
        int[] beats = new int[3];
        Map<String, IntSummaryStatistics> runs = new TreeMap<>();
        for (int p = 0; p < patients.size(); p++) {
            Patient patient = patients.get(p);
            double[] scores = heldOut.get(p);
            for (int i = 0; i < scores.length && patient.database().equals("mitdb"); i++) {
                Boosting.Example example = patient.examples().get(i);
                boolean found = scores[i] > 0.5 && example.weight() > 0;
                beats[0] += example.positive() && found ? 1 : 0;
                beats[1] += example.positive() ? 1 : 0;
                beats[2] += found ? 1 : 0;
            }
            List<Runs.Beat> scored = scored(patient.examples(), i -> scores[i]);
            boolean run = IntStream.range(0, scores.length).anyMatch(i -> Runs.score(scored, i) > RUN_SCORE);
            runs.computeIfAbsent(patient.database(), unused -> new IntSummaryStatistics())
                    .accept(run ? 1 : 0);
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("mitdb: ventricular beats found, % of those detected", 100.0 * beats[0] / beats[1]);
        figures.put("mitdb: predictivity, %", 100.0 * beats[0] / beats[2]);
        runs.forEach((kind, count) ->
                figures.put(kind + ": records with a run, of " + count.getCount(), (double) count.getSum()));
        return figures;
    }

    /** Fusion beats and those that could not be classified count neither way, as in ANSI/AAMI EC57. */
    private static Patient labelled(String database, Path file) {
        TreeMap<Double, String> labels = new TreeMap<>();
        Annotation.readAll(file, Recording.Options.NONE, warning -> {}, label -> {
            if (label.beat() || label.label().equals("!")) {
                labels.put(label.onsetSeconds(), label.label());
            }
        });
        List<BeatFeatures.Found> found = labels.isEmpty() ? List.of() : BeatFeatures.in(file, 0, LONGEST_SECONDS);
        List<String> matched = found.stream()
                .map(beat ->
                        labels.subMap(beat.seconds() - MATCH_SECONDS, beat.seconds() + MATCH_SECONDS).values().stream()
                                .findFirst()
                                .orElse("none"))
                .toList();
        long ventricular =
                matched.stream().filter(label -> label.matches("[VEr]")).count();
        List<Boosting.Example> examples = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            boolean positive = matched.get(i).matches("[VEr]");
            double weight = positive
                    ? VENTRICULAR_WEIGHT * Math.min(1, MOST_VENTRICULAR / (double) ventricular)
                    : MOST_ORDINARY / found.size();
            examples.add(new Boosting.Example(
                    found.get(i).features(), positive, matched.get(i).matches("[FQ!]") ? 0 : weight));
        }
        return new Patient(database, Recording.nameOf(file), examples);
    }

    private static Patient alarmed(String kind, Path file) {
        List<Boosting.Example> examples =
                BeatFeatures.in(file, BEFORE_ALARM_SECOND, AlarmTable.Alarm.AT_SECOND).stream()
                        .filter(beat -> beat.seconds() > COUNTED_SECOND)
                        .map(beat ->
                                new Boosting.Example(beat.features(), false, kind.equals(TRUE_RUN) ? 0 : NO_RUN_WEIGHT))
                        .collect(Collectors.toCollection(ArrayList::new));
        if (kind.equals(TRUE_RUN)) {
            List<Runs.Beat> strange = scored(
                    examples,
                    i -> Math.min(1, examples.get(i).point()[DISTANCE])
                            + 0.3 * Math.max(0, examples.get(i).point()[REPEATS]));
            IntStream.range(0, strange.size())
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Runs.score(strange, i)))
                    .filter(last -> Runs.score(strange, last) > 0.6)
                    .ifPresent(last -> examples.subList(last + 1 - Runs.BEATS, last + 1)
                            .replaceAll(beat -> new Boosting.Example(beat.point(), true, RUN_WEIGHT)));
        }
        return new Patient(kind, Recording.nameOf(file), examples);
    }

    private static List<Runs.Beat> scored(List<Boosting.Example> examples, IntToDoubleFunction score) {
        List<Runs.Beat> beats = new ArrayList<>();
        double seconds = 0;
        for (Boosting.Example example : examples) {
            seconds += example.point()[INTERVAL];
            beats.add(Runs.Beat.of(seconds, score.applyAsDouble(beats.size()), example.point()));
        }
        return beats;
    }
}
