package dev.ritmo.lab.training;

import dev.ritmo.ingest.recordings.Annotation;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A record, whose it is, and what it shows.
 *
 * @param labels by the second at which each begins. An empty one is time that has no label
 */
public record Labelled(Path file, String patient, NavigableMap<Double, Optional<String>> labels) {
    /** The label of the time between a table's episodes. */
    static final String BETWEEN = "(none)";

    /** Returns the label at a time, if it has one. */
    public Optional<String> labelAt(double seconds) {
        return Optional.ofNullable(labels.floorEntry(seconds)).flatMap(Map.Entry::getValue);
    }

    /** Says whether nothing told whose it is, so that it stands for a patient itself. */
    boolean isAnonymous() {
        return patient.equals(file.toString());
    }

    static Labelled whole(Path file, String patient, String label) {
        return new Labelled(file, patient, new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Optional.of(label))));
    }

    /**
     * Each mark holds until the next. The last holds for as long as the one before it, or if it is a rhythm, to the
     * end.
     */
    static Labelled byMarks(Path file, String patient, List<Annotation> marks) {
        NavigableMap<Double, Optional<String>> labels = new TreeMap<>();
        marks.forEach(mark -> labels.put(
                mark.onsetSeconds(),
                Optional.of(mark.note().isEmpty() ? mark.label() : mark.note().replaceFirst("^\\(", ""))));
        Double beforeLast = labels.isEmpty() ? null : labels.lowerKey(labels.lastKey());
        if (beforeLast != null && marks.stream().allMatch(mark -> mark.note().isEmpty())) {
            labels.put(2 * labels.lastKey() - beforeLast, Optional.empty());
        }
        return new Labelled(file, patient, labels);
    }

    /** Where episodes overlap, a positive one wins. */
    static Labelled byEpisodes(Path file, String patient, List<Annotation> episodes, Classes classes) {
        Labelled record = whole(file, patient, BETWEEN);
        for (Annotation episode : episodes.stream()
                .sorted(Comparator.comparing(each -> classes.isPositive(each.label())))
                .toList()) {
            double end = episode.onsetSeconds() + Objects.requireNonNull(episode.durationSeconds());
            record.labels.put(end, record.labelAt(end));
            record.labels.subMap(episode.onsetSeconds(), end).clear();
            record.labels.put(episode.onsetSeconds(), Optional.of(episode.label()));
        }
        return record;
    }
}
