package dev.ritmo.lab.shipped;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.runs.Parallel;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.signal.measures.AfScore;
import dev.ritmo.signal.models.BoostedTrees;
import dev.ritmo.signal.models.Boosting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The model of {@code afscore}, from labelled beat times. A window's label is the rhythm at its end. */
final class AfRecipe implements Recipe {

    /**
     * A folder of records.
     *
     * @param stepSeconds between examples, so that day-long records do not swamp short ones
     * @param classed whether it has enough ventricular beats, labelled as such, to be scored without them too
     */
    private record Database(String name, double stepSeconds, boolean classed) {}

    private static final List<Database> DATABASES = List.of(
            new Database("afdb", 20, false),
            new Database("ltafdb", 60, false),
            new Database("nsrdb", 40, false),
            new Database("ltdb", 30, true),
            new Database("chfdb", 40, true),
            new Database("mitdb", 4, true),
            new Database("cpsc2021", 4, false));

    private static final double LOST_SHARE = 0.05;

    /** One example in so many has only the 24 to 63 intervals that a bed has soon after it is connected. */
    private static final int SHORT_EVERY = 11;

    @Override
    public List<String> features() {
        return AfScore.FEATURES;
    }

    @Override
    public Boosting boosting() {
        return new Boosting(120, 4, 0.15, 0.002);
    }

    @Override
    public List<String> databases() {
        return DATABASES.stream().map(Database::name).toList();
    }

    @Override
    public List<Patient> patients(Path data, int threads) throws InterruptedException {
        List<Patient> patients = new ArrayList<>();
        for (Database database : DATABASES) {
            patients.addAll(Parallel.map(
                    List.copyOf(filesByPatient(data, database.name()).entrySet()),
                    threads,
                    files -> new Patient(
                            database.name(),
                            files.getKey(),
                            files.getValue().stream()
                                    .flatMap(file -> examples(Tachogram.read(file), database.stepSeconds()).stream())
                                    .toList())));
        }
        return patients;
    }

    /** CPSC names a patient's records {@code data_8_2}, {@code data_8_3} and so on. */
    private static Map<String, List<Path>> filesByPatient(Path data, String database) {
        return RecordFiles.in(data.resolve(database)).stream()
                .filter(file -> file.toString().endsWith(".atr"))
                .collect(Collectors.groupingBy(
                        file -> Recording.nameOf(file).replaceFirst("_\\d+$", ""), TreeMap::new, Collectors.toList()));
    }

    /** The examples take the record's versions in turn. Made-up ectopic beats give no example of fibrillation. */
    static List<Boosting.Example> examples(Tachogram recorded, double stepSeconds) {
        Random random = new Random(Math.round(recorded.seconds()));
        Tachogram ectopic = recorded.withEctopicBeats(random);
        Tachogram classed = recorded.withoutVentricular();
        List<Tachogram> versions =
                List.of(recorded, classed, recorded, recorded.withLostFrames(LOST_SHARE, random), classed, ectopic);
        List<Boosting.Example> examples = new ArrayList<>();
        for (int i = 1; i * stepSeconds <= recorded.seconds(); i++) {
            double seconds = i * stepSeconds;
            Tachogram version = versions.get(i % versions.size());
            boolean fibrillates = version.fibrillatesAt(seconds);
            int most = i % SHORT_EVERY == 0 ? 24 + random.nextInt(40) : AfScore.INTERVALS;
            if (!fibrillates || !version.equals(ectopic)) {
                AfScore.features(version.at(seconds, most))
                        .ifPresent(point -> examples.add(new Boosting.Example(point, fibrillates, 1)));
            }
        }
        return examples;
    }

    @Override
    public Map<String, Double> figures(List<Patient> patients, List<double[]> heldOut) {
        int right = 0;
        int all = 0;
        for (int i = 0; i < patients.size(); i++) {
            List<Boosting.Example> examples = patients.get(i).examples();
            for (int k = 0; k < examples.size(); k++) {
                right += (heldOut.get(i)[k] > 0.5) == examples.get(k).positive() ? 1 : 0;
                all++;
            }
        }
        return Map.of("examples on the right side of 0.5, %", 100.0 * right / all);
    }

    @Override
    public Map<String, Double> replay(Path data, List<Patient> patients, IntFunction<BoostedTrees> heldOut, int threads)
            throws InterruptedException {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (Database database : DATABASES) {
            Map<String, List<Path>> files = filesByPatient(data, database.name());
            List<Integer> own = IntStream.range(0, patients.size())
                    .filter(i -> patients.get(i).database().equals(database.name()))
                    .boxed()
                    .toList();
            for (boolean classed : database.classed() ? List.of(false, true) : List.of(false)) {
                Parallel.map(
                                own,
                                threads,
                                i -> files.getOrDefault(patients.get(i).name(), List.of()).stream()
                                        .map(Tachogram::read)
                                        .map(record -> AfReplay.of(
                                                classed ? record.withoutVentricular() : record, heldOut.apply(i)))
                                        .reduce(AfReplay.NONE, AfReplay::plus))
                        .stream()
                        .reduce(AfReplay.NONE, AfReplay::plus)
                        .addTo(figures, database.name() + (classed ? " without ventricular beats" : ""));
            }
        }
        return figures;
    }
}
