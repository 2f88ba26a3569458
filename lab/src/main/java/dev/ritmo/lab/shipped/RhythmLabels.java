package dev.ritmo.lab.shipped;

import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a record's labels say of ventricular rhythms. Times are in seconds.
 *
 * @param episodes of ventricular tachycardia, flutter and fibrillation, in order
 * @param doubtful noise that follows such an episode, in which it may well go on
 */
record RhythmLabels(List<Period> episodes, List<Period> doubtful, List<Annotation> beats) {

    /** From one time to another. */
    record Period(double start, double end) {
        boolean touches(double from, double to) {
            return start < to && end > from;
        }
    }

    private static final Set<String> VENTRICULAR = Set.of("(VT", "(VF", "(VFL", "(VFIB");

    static RhythmLabels of(Path record, double seconds) {
        List<Annotation> marks = new ArrayList<>();
        Annotation.readAll(record, Recording.Options.NONE, warning -> {}, marks::add);
        return of(marks, seconds);
    }

    static RhythmLabels of(List<Annotation> marks, double seconds) {
        List<Annotation> changes = marks.stream()
                .filter(mark -> !mark.beat()
                        && (mark.note().startsWith("(")
                                || mark.label().equals("[")
                                || mark.label().equals("]")))
                .toList();
        List<Period> episodes = new ArrayList<>();
        List<Period> doubtful = new ArrayList<>();
        boolean wasVentricular = false;
        for (int i = 0; i < changes.size(); i++) {
            Annotation change = changes.get(i);
            double start = change.onsetSeconds();
            double end = i + 1 < changes.size() ? changes.get(i + 1).onsetSeconds() : seconds;
            boolean ventricular = change.label().equals("[") || VENTRICULAR.contains(change.note());
            if (ventricular) {
                episodes.add(new Period(
                        wasVentricular ? episodes.remove(episodes.size() - 1).start() : start, end));
            } else if (wasVentricular && change.note().equals("(NOISE")) {
                doubtful.add(new Period(start, end));
            }
            wasVentricular = ventricular;
        }
        return new RhythmLabels(
                episodes, doubtful, marks.stream().filter(Annotation::beat).toList());
    }

    /** Returns the episode that lasts from one time to another, if one does. */
    Optional<Period> episodeOver(double from, double to) {
        return episodes.stream()
                .filter(episode -> episode.start() <= from && episode.end() >= to)
                .findFirst();
    }

    boolean hasEpisodeIn(double from, double to) {
        return episodes.stream().anyMatch(episode -> episode.touches(from, to));
    }

    boolean hasDoubtIn(double from, double to) {
        return doubtful.stream().anyMatch(noise -> noise.touches(from, to));
    }

    long beatsIn(double from, double to) {
        return beats.stream()
                .filter(beat -> beat.onsetSeconds() >= from && beat.onsetSeconds() < to)
                .count();
    }
}
