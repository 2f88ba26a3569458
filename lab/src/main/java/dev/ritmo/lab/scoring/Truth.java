package dev.ritmo.lab.scoring;

import dev.ritmo.ingest.recordings.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a recording's labels say, gathered from its annotations. */
final class Truth {

    /** The rhythms of WFDB's annotations that are some rule's condition. Atrial flutter is not {@code af}. */
    private static final Map<String, String> RULES = Map.of(
            "(AFIB",
            "af",
            "(VT",
            "ventricular",
            "(VF",
            "ventricular",
            "(VFL",
            "ventricular",
            "(VFIB",
            "ventricular",
            "(ASYS",
            "asystole");

    private static final String FLUTTER = "flutter";
    private static final double OPEN = Double.POSITIVE_INFINITY;

    private final Set<String> known;
    private final List<Beat> beats = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final Set<String> named = new TreeSet<>();
    private @Nullable Span rhythm;
    private @Nullable Span flutter;
    private boolean marksRhythms;

    /** An annotation's text is a label if it has one of the {@code known} rules' names as a word. */
    Truth(Set<String> known) {
        this.known = known;
    }

    void add(Annotation annotation) {
        double at = annotation.onsetSeconds();
        Double duration = annotation.durationSeconds();
        marksRhythms |= annotation.beat() || annotation.note().startsWith("(");
        if (annotation.beat()) {
            beats.add(new Beat(at, Beat.Origin.ofLabel(annotation.label())));
        } else if (annotation.note().startsWith("(")) {
            close(rhythm, at);
            rhythm = new Span(RULES.getOrDefault(annotation.note(), ""), at, OPEN);
        } else if (annotation.label().equals("[") || annotation.label().equals("]")) {
            close(flutter, at);
            flutter = annotation.label().equals("[") ? new Span(FLUTTER, at, OPEN) : null;
        } else if (duration != null && duration > 0) {
            ruleIn(annotation.label()).ifPresent(rule -> {
                named.add(rule);
                spans.add(new Span(rule, at, at + duration));
            });
        }
    }

    /** The rule that a text names. Of several the first wins, so that "ventricular tachycardia" is ventricular. */
    Optional<String> ruleIn(String text) {
        String words = " " + text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d-]+", " ") + " ";
        return known.stream()
                .filter(rule -> rule.equalsIgnoreCase(text)
                        || (words.contains(" " + rule + " ") && !words.matches(".* (?:no|not|non) .*")))
                .min(Comparator.comparingInt(rule -> words.indexOf(" " + rule + " ")));
    }

    /** Whether it has WFDB's beats or rhythms, whose silence on a rhythm means that there was none. */
    boolean marksRhythms() {
        return marksRhythms;
    }

    /** The rules that its texts name. */
    Set<String> named() {
        return named;
    }

    /** The labelled beats up to a time, in order. */
    List<Beat> beats(double seconds) {
        return beats.stream()
                .filter(beat -> beat.at() <= seconds)
                .sorted(Comparator.comparingDouble(Beat::at))
                .toList();
    }

    /** The stretches of ventricular flutter, in which beats are not labelled. */
    List<Span> flutter(double seconds) {
        return Span.merged(within(seconds), FLUTTER);
    }

    List<Span> episodes(String rule, double seconds) {
        return Span.merged(
                within(seconds).stream()
                        .map(span ->
                                span.rule().equals(FLUTTER) ? new Span("ventricular", span.start(), span.end()) : span)
                        .toList(),
                rule);
    }

    private List<Span> within(double seconds) {
        return Stream.concat(spans.stream(), Stream.concat(Stream.ofNullable(rhythm), Stream.ofNullable(flutter)))
                .filter(span -> span.start() < seconds)
                .map(span -> new Span(span.rule(), Math.max(0, span.start()), Math.min(span.end(), seconds)))
                .toList();
    }

    private void close(@Nullable Span open, double at) {
        if (open != null) {
            spans.add(new Span(open.rule(), open.start(), at));
        }
    }
}
