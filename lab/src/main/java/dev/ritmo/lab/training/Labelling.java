package dev.ritmo.lab.training;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.LabelTable;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.lab.runs.Workbench;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where labels come from: a table, or else each record's annotation file, or else the name of its folder.
 *
 * @param table null for each folder's own {@code labels.csv} or {@code episodes.csv}; a path that has none then goes by the first folder's
 * @param column the table's column of labels, or null to find it
 * @param annotations the extension of the annotation files, or null for {@code apn} if the records have them
 */
public record Labelling(
        Classes classes,
        @Nullable Path table,
        @Nullable String column,
        @Nullable String annotations) {
    private static final String USUAL_ANNOTATIONS = "apn";

    /**
     * Returns the labelled records under some paths. A record is its own patient unless the table says otherwise.
     *
     * @throws RecordingException if the labels cannot be read, or contradict each other
     */
    public List<Labelled> records(List<Path> paths, Workbench bench) {
        Map<Optional<Path>, List<Path>> byTable = new LinkedHashMap<>();
        for (Path path : paths) {
            Optional<Path> source = Optional.ofNullable(table)
                    .or(() -> RecordFiles.tableFor(path, paths, "labels.csv", "episodes.csv"));
            byTable.computeIfAbsent(source.map(Path::normalize), key -> new ArrayList<>())
                    .add(path);
        }
        Set<Path> seen = new HashSet<>();
        List<Labelled> records = new ArrayList<>();
        byTable.forEach((source, its) -> records.addAll(records(its, source, seen, bench)));
        return records;
    }

    /** The records at paths that share a table, or have none, but for those that have been seen. */
    private List<Labelled> records(List<Path> paths, Optional<Path> source, Set<Path> seen, Workbench bench) {
        LabelTable listed = source.map(file -> LabelTable.read(file, column, classes::isPositive))
                .orElse(new LabelTable(List.of(), false, false));
        Map<Path, List<String>> names = new LinkedHashMap<>();
        source.ifPresent(file -> seen.add(file.toAbsolutePath().normalize()));
        for (Path path : paths) {
            RecordFiles.recordsIn(path).stream()
                    .filter(file -> seen.add(file.toAbsolutePath().normalize()))
                    .forEach(file -> names.put(file, RecordFiles.namesOf(file, path)));
        }
        boolean annotated = annotations != null
                || (!listed.hasLabels()
                        && names.keySet().stream()
                                .anyMatch(file -> Files.exists(RecordFiles.beside(file, USUAL_ANNOTATIONS))));
        List<Labelled> records = new ArrayList<>();
        Set<LabelTable.Row> unused = new LinkedHashSet<>(listed.rows());
        names.forEach((file, its) -> {
            List<LabelTable.Row> rows = rowsOf(its, listed);
            rows.forEach(unused::remove);
            String patient = only(
                            rows, LabelTable.Row::patient, source.orElse(file), its.get(0) + " has several patients")
                    .orElse(file.toString());
            Optional<Labelled> record = annotated
                    ? byAnnotations(file, patient, bench)
                    : byTable(file, patient, listed, rows, source.orElse(file));
            record.ifPresentOrElse(
                    records::add, () -> bench.warnings().accept(file + ": it has no label, and is left out"));
        });
        unused.stream()
                .findFirst()
                .ifPresent(row -> bench.warnings()
                        .accept(source.orElseThrow() + ": " + unused.size()
                                + " of its lines match no recording; the first is line " + row.line()));
        return records;
    }

    /**
     * A line with no record is about those whose names are its patient's, or begin with it and a separator. The longest
     * such patient wins.
     */
    private static List<LabelTable.Row> rowsOf(List<String> names, LabelTable table) {
        String bare = names.get(names.size() - 1);
        List<LabelTable.Row> own = table.rows().stream()
                .filter(row -> names.contains(row.record()))
                .toList();
        List<LabelTable.Row> shared = table.rows().stream()
                .filter(row -> row.record().isEmpty()
                        && (bare + "_").startsWith(row.patient())
                        && "_-. "
                                        .indexOf((bare + "_")
                                                .charAt(Math.min(
                                                        bare.length(),
                                                        row.patient().length())))
                                >= 0)
                .toList();
        int longest =
                shared.stream().mapToInt(row -> row.patient().length()).max().orElse(0);
        return own.isEmpty()
                ? shared.stream()
                        .filter(row -> row.patient().length() == longest)
                        .toList()
                : own;
    }

    private Optional<Labelled> byAnnotations(Path file, String patient, Workbench bench) {
        Path marked = RecordFiles.beside(
                file, Objects.requireNonNullElse(annotations, USUAL_ANNOTATIONS).replaceFirst("^\\.", ""));
        if (!Files.exists(marked)) {
            return Optional.empty();
        }
        List<Annotation> marks = new ArrayList<>();
        Annotation.readAll(marked, bench.reading(), bench.warnings(), marks::add);
        List<Annotation> rhythms =
                marks.stream().filter(mark -> mark.note().startsWith("(")).toList();
        return Optional.of(Labelled.byMarks(file, patient, rhythms.isEmpty() ? marks : rhythms));
    }

    private Optional<Labelled> byTable(
            Path file, String patient, LabelTable listed, List<LabelTable.Row> rows, Path blamed) {
        if (!listed.hasLabels()) {
            return Optional.of(Labelled.whole(
                    file,
                    patient,
                    String.valueOf(
                            file.toAbsolutePath().normalize().resolveSibling("").getFileName())));
        }
        if (listed.hasEpisodes()) {
            return rows.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Labelled.byEpisodes(
                            file,
                            patient,
                            rows.stream()
                                    .flatMap(row -> Stream.ofNullable(row.label()))
                                    .toList(),
                            classes));
        }
        return only(
                        rows,
                        row -> row.label() == null ? "" : row.label().label(),
                        blamed,
                        Recording.nameOf(file) + " has several labels")
                .map(label -> Labelled.whole(file, patient, label));
    }

    private static Optional<String> only(
            List<LabelTable.Row> rows, Function<LabelTable.Row, String> cell, Path blamed, String fault) {
        List<String> values = rows.stream()
                .map(cell)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        if (values.size() > 1) {
            throw new RecordingException(blamed, fault + ": " + String.join(", ", values));
        }
        return values.stream().findFirst();
    }
}
