package dev.ritmo.lab.scoring;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.runs.Analysis;
import dev.ritmo.lab.runs.Parallel;
import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.protocol.frames.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the engine over labelled records, and scores it.
 *
 * @param known the names of all the rules in the settings
 * @param rules the rules to score, or none for those that each record has labels for
 * @param spikes the share of samples to add spikes to
 */
public record Evaluation(
        EngineSettings settings,
        Set<String> known,
        Set<String> rules,
        Recording.Options reading,
        Tolerance tolerance,
        double spikes,
        long seed) {

    /**
     * What counts as a match, in seconds.
     *
     * @param shortestSeconds a shorter episode need not be detected, though an alert on it is not false
     * @param withinSeconds how soon after an episode's start an alert must be open
     * @param graceSeconds how long after its end an alert is still about it
     */
    public record Tolerance(double shortestSeconds, double withinSeconds, double graceSeconds) {}

    /** One record's scores, or why it has none. */
    public record Outcome(
            String record,
            List<Score> scores,
            List<String> warnings,
            @Nullable String fault) {}

    /** The Challenge's alarms sound at 300 s, up to 10 s after what caused them, and a rule may be as slow again. */
    private static final Span AROUND_ALARM = new Span("", 284, 310);

    private record Run(Observed observed, double seconds) {}

    /**
     * Scores the records on so many threads, and gives {@code progress} the fraction done. The outcomes are in order.
     */
    public List<Outcome> run(Corpus corpus, int threads, DoubleConsumer progress) throws InterruptedException {
        Set<String> tabled = new TreeSet<>();
        corpus.listed()
                .forEach(episode -> tabled.add(new Truth(known)
                        .ruleIn(episode.label())
                        .orElseThrow(() -> corpus.blameTable("the label '" + episode.label()
                                + "' names no rule; the rules are " + String.join(", ", known)))));
        double[] done = new double[corpus.entries().size()];
        return Parallel.map(
                IntStream.range(0, done.length).boxed().toList(),
                threads,
                i -> outcome(corpus.entries().get(i), tabled, fraction -> {
                    synchronized (done) {
                        done[i] = fraction;
                        progress.accept(Arrays.stream(done).average().orElseThrow());
                    }
                }));
    }

    /** Returns the sum of each kind of score for each rule. */
    public static List<Score> total(List<Outcome> outcomes) {
        return List.copyOf(outcomes.stream()
                .flatMap(outcome -> outcome.scores().stream())
                .collect(Collectors.toMap(
                        score -> score.type() + " " + score.rule(), score -> score, Score::plus, TreeMap::new))
                .values());
    }

    private Outcome outcome(Corpus.Entry entry, Set<String> tabled, DoubleConsumer progress) {
        Set<String> warnings = new LinkedHashSet<>();
        try {
            Truth truth = new Truth(known);
            Annotation.readAll(entry.annotated(), reading, warnings::add, truth::add);
            Objects.requireNonNullElse(entry.listed(), List.<Annotation>of()).forEach(truth::add);
            Run clean = run(entry, 0, warnings, spikes > 0 ? fraction -> progress.accept(fraction / 2) : progress);
            Run scored =
                    spikes > 0 ? run(entry, spikes, warnings, fraction -> progress.accept(0.5 + fraction / 2)) : clean;
            List<Score> scores =
                    scores(entry, truth, rules.isEmpty() ? labelled(truth, tabled, clean.observed()) : rules, scored);
            scores.addAll(counts(clean, scored));
            return new Outcome(entry.name(), scores, List.copyOf(warnings), null);
        } catch (RecordingException e) {
            return e.isOnlyAnnotations()
                    ? new Outcome(entry.name(), List.of(), List.of(String.valueOf(e.getMessage())), null)
                    : new Outcome(entry.name(), List.of(), List.copyOf(warnings), e.getMessage());
        } finally {
            progress.accept(1);
        }
    }

    private Run run(Corpus.Entry entry, double share, Set<String> warnings, DoubleConsumer progress) {
        try (Recording recording = Recording.open(entry.signal(), reading, warnings::add, progress)) {
            FrameSource frames = recording.frames(Instant.EPOCH, Analysis.FRAME_LENGTH);
            Observed observed = new Observed();
            Analysis analysis = new Analysis(entry.signal(), settings, observed);
            Random random =
                    new Random(seed * 31 + Recording.nameOf(entry.signal()).hashCode());
            warnings.addAll(analysis.run(share > 0 ? Spikes.added(frames, share, random) : frames, () -> true));
            return new Run(observed, analysis.secondsFrom(Instant.EPOCH));
        }
    }

    /** An EEG with no seizure marked is taken to have had none. */
    private Set<String> labelled(Truth truth, Set<String> tabled, Observed observed) {
        Set<String> labelled = new TreeSet<>(tabled);
        labelled.addAll(truth.named());
        if (truth.marksRhythms()) {
            labelled.addAll(observed.has(Kind.ECG) ? Set.of("af", "ventricular") : Set.of("af"));
        }
        if (observed.has(Kind.EEG)) {
            labelled.add("seizure");
        }
        labelled.retainAll(known);
        return labelled;
    }

    private List<Score> scores(Corpus.Entry entry, Truth truth, Set<String> scored, Run run) {
        List<Score> scores = new ArrayList<>();
        double[] beats =
                Arrays.stream(truth.beats()).filter(at -> at <= run.seconds()).toArray();
        if (beats.length > 0 && run.observed().has(Kind.ECG)) {
            scores.add(Score.Beats.of(beats, run.observed().beats(), truth.flutter(run.seconds())));
        }
        List<Span> alerts = run.observed().alerts(run.seconds());
        for (String rule : scored) {
            scores.add(Score.Episodes.of(
                    rule, run.seconds(), truth.episodes(rule, run.seconds()), Span.merged(alerts, rule), tolerance));
        }
        Corpus.Alarm alarm = entry.alarm();
        if (alarm != null) {
            int raised = Span.merged(alerts, alarm.rule()).stream()
                            .anyMatch(alert -> alert.touches(AROUND_ALARM.start(), AROUND_ALARM.end()))
                    ? 1
                    : 0;
            scores.add(
                    alarm.genuine()
                            ? new Score.Alarms(alarm.rule(), 1, raised, 0, 0)
                            : new Score.Alarms(alarm.rule(), 0, 0, 1, 1 - raised));
        }
        return scores;
    }

    private List<Score> counts(Run clean, Run scored) {
        List<Score> counts = new ArrayList<>();
        for (String rule : known) {
            List<Span> before = Span.merged(clean.observed().alerts(clean.seconds()), rule);
            List<Span> alerts = scored.observed().alerts(scored.seconds()).stream()
                    .filter(alert -> alert.rule().equals(rule))
                    .toList();
            long added = alerts.stream()
                    .filter(alert -> before.stream()
                            .noneMatch(old -> old.touches(
                                    alert.start() - tolerance.graceSeconds(), alert.end() + tolerance.graceSeconds())))
                    .count();
            counts.add(
                    new Score.Alerts(rule, scored.seconds(), alerts.size(), spikes > 0 ? Long.valueOf(added) : null));
        }
        return counts;
    }
}
