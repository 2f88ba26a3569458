package dev.ritmo.lab.scoring;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.EpisodeTable;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.runs.AlarmTable;
import dev.ritmo.lab.runs.RecordFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records to score, with the labels that are kept apart from them. */
public final class Corpus {

    /** A bedside monitor's alarm at 300 s, and whether it was true, as in the PhysioNet/CinC Challenge 2015. */
    record Alarm(AlarmType type, boolean genuine) {}

    /**
     * @param signal what the engine is given
     * @param annotated what has its annotations
     * @param table the table of episodes that covers it, if any
     * @param listed its episodes there
     */
    record Entry(
            String name,
            Path signal,
            Path annotated,
            @Nullable Path table,
            List<Annotation> listed,
            @Nullable Alarm alarm) {}

    /** A table's episodes, by record. */
    record Table(Path file, Map<String, List<Annotation>> episodes) {}

    private static final String USUAL_TABLE = "episodes.csv";

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Path, Map<String, Alarm>> alarmsByFolder = new HashMap<>();
    private final Map<Path, Table> tables = new LinkedHashMap<>();

    /**
     * Finds the records in folders, and takes files as they are.
     *
     * @param labels a table of episodes for all the records, or null for each folder's own {@code episodes.csv}; a path
     *     that has none then goes by the first folder's
     * @throws RecordingException if there is no record, or a table names one that is not there
     */
    public Corpus(List<Path> paths, @Nullable Path labels) {
        Map<Path, Set<String>> namesByTable = new HashMap<>();
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            Optional<Table> table = Optional.ofNullable(labels)
                    .or(() -> RecordFiles.tableFor(path, paths, USUAL_TABLE))
                    .map(file -> tables.computeIfAbsent(file, key -> new Table(file, EpisodeTable.read(file))));
            for (Path file : RecordFiles.in(path)) {
                List<String> names = RecordFiles.namesOf(file, path);
                if (!file.equals(path) && !isRecord(file, names, table)) {
                    continue;
                }
                table.ifPresent(its -> namesByTable
                        .computeIfAbsent(its.file(), key -> new HashSet<>())
                        .addAll(names));
                if (seen.add(file.toAbsolutePath().normalize())) {
                    entries.add(entry(
                            paths.size() > 1 && !file.equals(path)
                                    ? path.getFileName() + "/" + names.get(0)
                                    : names.get(0),
                            names,
                            file,
                            table));
                }
            }
        }
        tables().forEach(table -> checkMatched(table, namesByTable.getOrDefault(table.file(), Set.of())));
        if (entries.isEmpty()) {
            throw new RecordingException(
                    paths.get(0),
                    "it has no WFDB, EDF, BDF or Vital record; name other files, or list them in " + USUAL_TABLE);
        }
    }

    List<Entry> entries() {
        return entries;
    }

    Collection<Table> tables() {
        return tables.values();
    }

    private static void checkMatched(Table table, Set<String> names) {
        for (String record : table.episodes().keySet()) {
            if (!names.contains(record)) {
                throw new RecordingException(
                        table.file(), "it names the record '" + record + "', which is not among those given");
            }
        }
    }

    private Entry entry(String name, List<String> names, Path file, Optional<Table> table) {
        Map<String, List<Annotation>> listed = table.map(Table::episodes).orElse(Map.of());
        return new Entry(
                name,
                RecordFiles.signalOf(file),
                file,
                table.map(Table::file).orElse(null),
                names.stream()
                        .distinct()
                        .flatMap(each -> listed.getOrDefault(each, List.of()).stream())
                        .toList(),
                alarmsByFolder
                        .computeIfAbsent(file.resolveSibling(AlarmTable.NAME), Corpus::alarms)
                        .get(Recording.nameOf(file)));
    }

    private static boolean isRecord(Path file, List<String> names, Optional<Table> table) {
        Map<String, List<Annotation>> listed = table.map(Table::episodes).orElse(Map.of());
        return RecordFiles.describesItself(file)
                || (RecordFiles.isLoose(file) && names.stream().anyMatch(listed::containsKey));
    }

    private static Map<String, Alarm> alarms(Path file) {
        Map<String, Alarm> alarms = new HashMap<>();
        if (Files.isRegularFile(file)) {
            AlarmTable.read(file)
                    .forEach((record, alarm) ->
                            alarms.put(record, new Alarm(AlarmType.of(alarm.type()), alarm.genuine())));
        }
        return alarms;
    }
}
