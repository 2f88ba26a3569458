package dev.ritmo.lab.scoring;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.EpisodeTable;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.runs.RecordFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records to score, with the labels that are kept apart from them. */
public final class Corpus {

    /** A bedside monitor's alarm at 300 s, and whether it was true, as in the PhysioNet/CinC Challenge 2015. */
    record Alarm(String rule, boolean genuine) {}

    /**
     * @param signal what the engine is given
     * @param annotated what has its annotations
     * @param listed its episodes in the table, or null if there is no table
     */
    record Entry(
            String name,
            Path signal,
            Path annotated,
            @Nullable List<Annotation> listed,
            @Nullable Alarm alarm) {}

    private static final String USUAL_TABLE = "episodes.csv";
    private static final String ALARMS = "ALARMS";
    private static final Pattern ALARM = Pattern.compile(
            "(?i)\\W*(\\S+?)\\s*,\\s*(asystole|bradycardia|tachycardia|ventricular)\\w*\\s*,\\s*([01])\\s*");

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Path, Map<String, Alarm>> alarmsByFolder = new HashMap<>();
    private final @Nullable Path table;
    private final Map<String, List<Annotation>> listed;

    /**
     * Finds the records in folders, and takes files as they are.
     *
     * @param labels a table of episodes, or null for {@code episodes.csv} if the first folder has one
     * @throws RecordingException if there is no record, or the table names one that is not there
     */
    public Corpus(List<Path> paths, @Nullable Path labels) {
        Path usual = paths.get(0).resolve(USUAL_TABLE);
        table = labels == null && Files.isRegularFile(usual) ? usual : labels;
        listed = table == null ? Map.of() : EpisodeTable.read(table);
        Set<String> unmatched = new TreeSet<>(listed.keySet());
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            for (Path file : RecordFiles.in(path)) {
                List<String> names = RecordFiles.namesOf(file, path);
                if ((file.equals(path) || isRecord(file, names))
                        && seen.add(file.toAbsolutePath().normalize())) {
                    names.forEach(unmatched::remove);
                    entries.add(entry(
                            paths.size() > 1 && !file.equals(path)
                                    ? path.getFileName() + "/" + names.get(0)
                                    : names.get(0),
                            names,
                            file));
                }
            }
        }
        if (table != null && !unmatched.isEmpty()) {
            throw new RecordingException(
                    table, "it names the record '" + unmatched.iterator().next() + "', which is not among those given");
        }
        if (entries.isEmpty()) {
            throw new RecordingException(
                    paths.get(0),
                    "it has no WFDB, EDF, BDF or Vital record; name other files, or list them in " + USUAL_TABLE);
        }
    }

    List<Entry> entries() {
        return entries;
    }

    /** Every episode of the table. */
    Stream<Annotation> listed() {
        return listed.values().stream().flatMap(List::stream);
    }

    RecordingException blameTable(String cause) {
        return new RecordingException(Objects.requireNonNull(table), cause);
    }

    private Entry entry(String name, List<String> names, Path file) {
        return new Entry(
                name,
                RecordFiles.signalOf(file),
                file,
                table == null
                        ? null
                        : names.stream()
                                .distinct()
                                .flatMap(each -> listed.getOrDefault(each, List.of()).stream())
                                .toList(),
                alarmsByFolder
                        .computeIfAbsent(file.resolveSibling(ALARMS), Corpus::alarms)
                        .get(Recording.nameOf(file)));
    }

    private boolean isRecord(Path file, List<String> names) {
        return RecordFiles.describesItself(file)
                || (RecordFiles.isLoose(file) && names.stream().anyMatch(listed::containsKey));
    }

    private static Map<String, Alarm> alarms(Path file) {
        Map<String, Alarm> alarms = new HashMap<>();
        try {
            for (String line : Files.isRegularFile(file)
                    ? Files.readAllLines(file, StandardCharsets.ISO_8859_1)
                    : List.<String>of()) {
                Matcher alarm = ALARM.matcher(line);
                if (alarm.matches()) {
                    alarms.put(
                            alarm.group(1),
                            new Alarm(
                                    alarm.group(2).toLowerCase(Locale.ROOT),
                                    alarm.group(3).equals("1")));
                } else if (!line.isBlank()) {
                    throw new RecordingException(file, "each line must be a record, an alarm's type, and 0 or 1");
                }
            }
        } catch (IOException e) {
            throw new RecordingException(file, "it cannot be read");
        }
        return alarms;
    }
}
