package dev.ritmo.lab.scoring;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.damage.Damage;
import dev.ritmo.lab.runs.Analysis;
import dev.ritmo.lab.runs.Parallel;
import dev.ritmo.protocol.frames.Kind;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /**
     * One record's scores, or why it has none.
     *
     * @param fromBeatTimes whether the engine was given the times of beats, and no waveform
     */
    public record Outcome(
            String record,
            List<Score> scores,
            List<String> warnings,
            @Nullable String fault,
            boolean fromBeatTimes) {

        /** Creates the outcome of a record of waveforms. */
        public Outcome(String record, List<Score> scores, List<String> warnings, @Nullable String fault) {
            this(record, scores, warnings, fault, false);
        }
    }

    /** The Challenge's alarms sound at 300 s, up to 10 s after what caused them, and a rule may be as slow again. */
    private static final Span AROUND_ALARM = new Span("", 284, 310);

    private record Run(Observed observed, double seconds, boolean fromBeatTimes) {
        List<Span> alerts() {
            return observed.alerts(seconds).stream().map(Observed.Alert::span).toList();
        }
    }

    /**
     * Scores the records on so many threads, and gives {@code progress} the fraction done. The outcomes are in order.
     */
    public List<Outcome> run(Corpus corpus, int threads, DoubleConsumer progress) throws InterruptedException {
        List<Damage> damages = spikes > 0 ? List.of(Damage.spikes(spikes)) : List.of();
        return compare(corpus, damages, threads, progress).get(damages.size()).outcomes();
    }

    /**
     * Runs each record once clean, and once with each damage in place of {@link #spikes}.
     *
     * @return the clean run, which differs in nothing, and then a comparison for each damage
     */
    public List<Comparison> compare(Corpus corpus, List<Damage> damages, int threads, DoubleConsumer progress)
            throws InterruptedException {
        Map<Path, Set<String>> tabled = new HashMap<>();
        corpus.tables().forEach(table -> tabled.put(table.file(), rulesIn(table)));
        List<Damage> all =
                Stream.concat(Stream.of(Damage.NONE), damages.stream()).toList();
        double[] done = new double[corpus.entries().size()];
        List<List<Comparison>> byRecord =
                Parallel.map(IntStream.range(0, done.length).boxed().toList(), threads, i -> {
                    Corpus.Entry entry = corpus.entries().get(i);
                    return compare(entry, tabled.getOrDefault(entry.table(), Set.of()), all, fraction -> {
                        synchronized (done) {
                            done[i] = fraction;
                            progress.accept(Arrays.stream(done).average().orElseThrow());
                        }
                    });
                });
        return IntStream.range(0, all.size())
                .mapToObj(i -> Comparison.total(
                        all.get(i).toString(),
                        byRecord.stream().map(runs -> runs.get(i)).toList()))
                .toList();
    }

    /** Returns the sum of each kind of score for each rule, and the Challenge score over all types of alarm. */
    public static List<Score> total(List<Outcome> outcomes) {
        return List.copyOf(outcomes.stream()
                .flatMap(outcome -> outcome.scores().stream())
                .flatMap(score -> score instanceof Score.Challenge one
                        ? Stream.of(score, new Score.Challenge(Score.Challenge.ALL, 0, 0, 0, 0).plus(one))
                        : Stream.of(score))
                .collect(Collectors.toMap(
                        score -> score.type() + " " + score.rule(), score -> score, Score::plus, TreeMap::new))
                .values());
    }

    private Set<String> rulesIn(Corpus.Table table) {
        return table.episodes().values().stream()
                .flatMap(List::stream)
                .map(episode -> new Truth(known)
                        .ruleIn(episode.label())
                        .orElseThrow(() -> new RecordingException(
                                table.file(),
                                "the label '" + episode.label() + "' names no rule; the rules are "
                                        + String.join(", ", known))))
                .collect(Collectors.toSet());
    }

    /** The first of the damages is none. */
    private List<Comparison> compare(
            Corpus.Entry entry, Set<String> tabled, List<Damage> damages, DoubleConsumer progress) {
        Set<String> warnings = new LinkedHashSet<>();
        try {
            Truth truth = new Truth(known);
            Annotation.readAll(entry.annotated(), reading, warnings::add, truth::add);
            entry.listed().forEach(truth::add);
            List<Comparison> comparisons = new ArrayList<>();
            DoubleConsumer ofRun = fraction -> progress.accept((comparisons.size() + fraction) / damages.size());
            Run clean = run(entry, Damage.NONE, warnings, ofRun);
            Set<String> scored = rules.isEmpty() ? labelled(truth, tabled, clean.observed()) : rules;
            for (Damage damage : damages) {
                Run run = comparisons.isEmpty() ? clean : run(entry, damage, warnings, ofRun);
                List<Score> scores = scores(entry, truth, scored, run);
                scores.addAll(counts(clean, run, damage.addsSpikes()));
                comparisons.add(paired(entry, truth, scored, clean, run)
                        .compare(
                                damage.toString(),
                                new Outcome(entry.name(), scores, List.copyOf(warnings), null, run.fromBeatTimes()),
                                rule -> truth.episodes(rule, clean.seconds())));
            }
            return comparisons;
        } catch (RecordingException e) {
            Outcome none = e.isOnlyAnnotations()
                    ? new Outcome(entry.name(), List.of(), List.of(String.valueOf(e.getMessage())), null)
                    : new Outcome(entry.name(), List.of(), List.copyOf(warnings), e.getMessage());
            return damages.stream()
                    .map(damage -> new Comparison(damage.toString(), List.of(none), List.of(), List.of()))
                    .toList();
        } finally {
            progress.accept(1);
        }
    }

    private Run run(Corpus.Entry entry, Damage damage, Set<String> warnings, DoubleConsumer progress) {
        try (Recording recording = Recording.open(entry.signal(), reading, warnings::add, progress)) {
            FrameSource frames = recording.frames(Instant.EPOCH, Analysis.FRAME_LENGTH);
            Observed observed = new Observed();
            Analysis analysis = new Analysis(entry.signal(), settings, observed);
            warnings.addAll(analysis.run(damage.applyTo(frames, Recording.nameOf(entry.signal()), seed), () -> true));
            boolean fromBeatTimes = recording.channels().stream().allMatch(channel -> channel.kind() == Kind.RR);
            return new Run(observed, analysis.secondsFrom(Instant.EPOCH), fromBeatTimes);
        }
    }

    private RunPair paired(Corpus.Entry entry, Truth truth, Set<String> scored, Run clean, Run damaged) {
        RunPair pair = new RunPair(
                entry.name(),
                clean.observed().alerts(clean.seconds()),
                damaged.observed().alerts(damaged.seconds()),
                tolerance);
        scored.forEach(rule -> truth.episodes(rule, clean.seconds()).forEach(pair::episode));
        Corpus.Alarm alarm = entry.alarm();
        if (alarm != null && alarm.genuine()) {
            pair.alarm(new Span(alarm.type().rule(), AROUND_ALARM.start(), AROUND_ALARM.end()), alarm.type()::isKeptBy);
        }
        return pair;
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
        List<Beat> beats = truth.beats(run.seconds());
        if (!beats.isEmpty() && run.observed().has(Kind.ECG)) {
            List<Beat> detected = run.observed().beats();
            List<Span> flutter = truth.flutter(run.seconds());
            scores.add(Score.Beats.of(beats, detected, flutter));
            scores.add(Score.VentricularBeats.of(beats, detected, flutter));
        }
        List<Span> alerts = run.alerts();
        for (String rule : scored) {
            scores.add(Score.Episodes.of(
                    rule, run.seconds(), truth.episodes(rule, run.seconds()), Span.merged(alerts, rule), tolerance));
        }
        Corpus.Alarm alarm = entry.alarm();
        if (alarm != null) {
            scores.addAll(alarmScores(alarm, alerts));
        }
        return scores;
    }

    /** Scores an alarm against its own rule alone, and then against all the rules that may keep it. */
    static List<Score> alarmScores(Corpus.Alarm alarm, List<Span> alerts) {
        AlarmType type = alarm.type();
        List<String> open = alerts.stream()
                .filter(alert -> alert.touches(AROUND_ALARM.start(), AROUND_ALARM.end()))
                .map(Span::rule)
                .toList();
        int own = open.contains(type.rule()) ? 1 : 0;
        int any = open.stream().anyMatch(type::isKeptBy) ? 1 : 0;
        return alarm.genuine()
                ? List.of(new Score.Alarms(type.rule(), 1, own, 0, 0), new Score.Challenge(type.key(), 1, any, 0, 0))
                : List.of(
                        new Score.Alarms(type.rule(), 0, 0, 1, 1 - own),
                        new Score.Challenge(type.key(), 0, 0, 1, 1 - any));
    }

    private List<Score> counts(Run clean, Run scored, boolean spiked) {
        List<Score> counts = new ArrayList<>();
        for (String rule : known) {
            List<Span> before = Span.merged(clean.alerts(), rule);
            List<Span> alerts = scored.alerts().stream()
                    .filter(alert -> alert.rule().equals(rule))
                    .toList();
            long added = alerts.stream()
                    .filter(alert -> before.stream()
                            .noneMatch(old -> old.touches(
                                    alert.start() - tolerance.graceSeconds(), alert.end() + tolerance.graceSeconds())))
                    .count();
            counts.add(new Score.Alerts(rule, scored.seconds(), alerts.size(), spiked ? Long.valueOf(added) : null));
        }
        return counts;
    }
}
