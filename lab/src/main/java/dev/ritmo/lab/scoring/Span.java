package dev.ritmo.lab.scoring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of a recording in which a rule's condition was labelled, or its alert was open. Times are in seconds. */
record Span(String rule, double start, double end) {

    double length() {
        return end - start;
    }

    double overlap(Span other) {
        return Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
    }

    static double totalLength(List<Span> spans) {
        return spans.stream().mapToDouble(Span::length).sum();
    }

    /** The time that two lists share. Neither overlaps itself. */
    static double totalOverlap(List<Span> some, List<Span> others) {
        return some.stream()
                .flatMapToDouble(span -> others.stream().mapToDouble(span::overlap))
                .sum();
    }

    /** Says whether it has any instant from one time to another. */
    boolean touches(double from, double to) {
        return start <= to && end >= from;
    }

    /** Says whether this alert was open in time for an episode. */
    boolean detects(Span episode, Evaluation.Tolerance tolerance) {
        return end > episode.start
                && start <= Math.min(episode.start + tolerance.withinSeconds(), episode.end + tolerance.graceSeconds());
    }

    /** The time from an episode's start until this alert was open. */
    double delayFrom(Span episode) {
        return Math.max(0, start - episode.start);
    }

    /** One rule's spans in order, with those that touch as one. */
    static List<Span> merged(List<Span> spans, String rule) {
        List<Span> merged = new ArrayList<>();
        for (Span span : spans.stream()
                .filter(each -> each.rule.equals(rule))
                .sorted(Comparator.comparingDouble(Span::start))
                .toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && span.start <= merged.get(last).end) {
                merged.set(last, new Span(rule, merged.get(last).start, Math.max(span.end, merged.get(last).end)));
            } else {
                merged.add(span);
            }
        }
        return merged;
    }
}
