package dev.ritmo.lab.runs;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the records among the files of a database. */
public final class RecordFiles {
    private static final Pattern SELF_DESCRIBING = Pattern.compile("(?i).*\\.(?:hea|edf|bdf|vital)");
    private static final Pattern SOUND = Pattern.compile("(?i).*\\.wav");
    private static final Pattern TEXT =
            Pattern.compile("(?i)(?!readme|licen[cs]e|sha\\d+sums|(?:labels|episodes)\\.csv).*\\.(?:txt|csv|tsv)");

    private RecordFiles() {}

    /** Returns a file itself, or all that are under a folder and not hidden, in order. */
    public static List<Path> in(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> Files.isRegularFile(file)
                            && !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new RecordingException(path, "it cannot be listed: " + e.getMessage());
        }
    }

    /**
     * Returns a file itself, or a folder's WFDB, EDF, BDF, Vital and WAV records. Text files count only in a folder
     * that has none of those.
     *
     * @throws RecordingException if there is none
     */
    public static List<Path> recordsIn(Path path) {
        List<Path> files = in(path);
        List<Path> binary = files.stream()
                .filter(file -> file.equals(path)
                        || describesItself(file)
                        || (SOUND.matcher(file.toString()).matches() && isLoose(file)))
                .toList();
        List<Path> records = binary.isEmpty()
                ? files.stream()
                        .filter(file ->
                                TEXT.matcher(String.valueOf(file.getFileName())).matches())
                        .toList()
                : binary;
        if (records.isEmpty()) {
            throw new RecordingException(path, "it has no recording");
        }
        return records;
    }

    /**
     * Returns what a table may call a file that was found at a path: its path from there without and with the
     * extension, and its bare name.
     */
    public static List<String> namesOf(Path file, Path foundAt) {
        Path relative = file.equals(foundAt) ? file.getFileName() : foundAt.relativize(file);
        return List.of(
                relative.resolveSibling(Recording.nameOf(file)).toString(),
                relative.toString(),
                Recording.nameOf(file));
    }

    /**
     * Returns the table that labels the records at one of several paths: the folder's own under any of some names, or
     * else that of the first path.
     */
    public static Optional<Path> tableFor(Path path, List<Path> paths, String... names) {
        return Stream.of(path, paths.get(0))
                .flatMap(folder -> Stream.of(names).map(folder::resolve))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Returns the file with the same name and another extension. */
    public static Path beside(Path file, String extension) {
        return file.resolveSibling(Recording.nameOf(file) + "." + extension);
    }

    /** Says whether it is a WFDB header, or an EDF, BDF or Vital file. */
    public static boolean describesItself(Path file) {
        return SELF_DESCRIBING.matcher(file.toString()).matches();
    }

    /** Says whether it is not a part of a record that has a header. */
    public static boolean isLoose(Path file) {
        return existing(file, "hea", "edf").findAny().isEmpty();
    }

    /** Returns what to read of a record. Some databases come as beat times alone. */
    public static Path signalOf(Path file) {
        try {
            if (file.toString().endsWith(".hea")
                    && existing(file, "dat", "mat").findAny().isEmpty()) {
                Recording.open(file, Recording.Options.NONE, warning -> {}).close();
            }
            return file;
        } catch (RecordingException noSignals) {
            return existing(file, "qrs", "atr").findFirst().orElse(file);
        }
    }

    private static Stream<Path> existing(Path file, String... extensions) {
        return Stream.of(extensions).map(extension -> beside(file, extension)).filter(Files::exists);
    }
}
