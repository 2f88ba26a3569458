package dev.ritmo.lab.scoring;

import dev.ritmo.lab.scoring.Comparison.Change;
import dev.ritmo.lab.scoring.Comparison.Difference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Holds the alerts of a record's damaged run against those of its clean run. */
final class RunPair {

    private final String record;
    private final List<Observed.Alert> clean;
    private final List<Observed.Alert> damaged;
    private final Evaluation.Tolerance tolerance;
    private final List<Double> extraDelays = new ArrayList<>();
    private final List<Difference> differences = new ArrayList<>();

    RunPair(String record, List<Observed.Alert> clean, List<Observed.Alert> damaged, Evaluation.Tolerance tolerance) {
        this.record = record;
        this.clean = clean;
        this.damaged = damaged;
        this.tolerance = tolerance;
    }

    /** Counts a labelled episode, if the clean run found it. */
    void episode(Span episode) {
        if (episode.length() >= tolerance.shortestSeconds()) {
            count(
                    episode,
                    episode.rule()::equals,
                    alerts -> alerts.stream()
                            .filter(alert -> alert.span().detects(episode, tolerance))
                            .min(Comparator.comparingDouble(
                                    alert -> alert.span().start())));
        }
    }

    /** Counts a true alarm, if the clean run had an alert of one of those rules open at some time in that span. */
    void alarm(Span around, Predicate<String> rules) {
        count(
                around,
                rules,
                alerts -> alerts.stream()
                        .filter(alert -> alert.span().touches(around.start(), around.end()))
                        .min(Comparator.comparingDouble(alert -> alert.span().start())));
    }

    /** Adds the alerts that only one run has, and returns all that was counted. It may be called once. */
    Comparison compare(String damage, Evaluation.Outcome outcome, Function<String, List<Span>> labelsOfRule) {
        double grace = tolerance.graceSeconds();
        for (Observed.Alert alert : damaged) {
            // Only the raising counts: a false alert that stays open is not excused by a true one much later.
            Span span = alert.span();
            if (!anyOpen(clean, span.rule(), span.start() - grace, span.start() + grace)) {
                add(Change.ADDED, span, alert, isLabelled(span, labelsOfRule));
            }
        }
        for (Observed.Alert alert : clean) {
            Span span = alert.span();
            if (!anyOpen(damaged, span.rule(), span.start() - grace, span.end() + grace)) {
                add(Change.MISSING, span, alert, isLabelled(span, labelsOfRule));
            }
        }
        differences.sort(Comparator.comparingDouble(Difference::startSeconds));
        return new Comparison(damage, List.of(outcome), extraDelays, differences);
    }

    private void count(
            Span episode, Predicate<String> rules, Function<List<Observed.Alert>, Optional<Observed.Alert>> finder) {
        finder.apply(ofRules(clean, rules))
                .ifPresent(before -> finder.apply(ofRules(damaged, rules))
                        .ifPresentOrElse(
                                after -> extraDelays.add(after.span().delayFrom(episode)
                                        - before.span().delayFrom(episode)),
                                () -> add(Change.LOST, episode, before, true)));
    }

    private boolean isLabelled(Span alert, Function<String, List<Span>> labelsOfRule) {
        return labelsOfRule.apply(alert.rule()).stream()
                .anyMatch(episode -> episode.touches(alert.start() - tolerance.graceSeconds(), alert.start()));
    }

    private void add(Change change, Span span, Observed.Alert alert, boolean labelled) {
        differences.add(new Difference(
                change, record, span.rule(), alert.priority().key(), span.start(), span.end(), labelled));
    }

    private static boolean anyOpen(List<Observed.Alert> alerts, String rule, double from, double to) {
        return ofRules(alerts, rule::equals).stream()
                .anyMatch(alert -> alert.span().touches(from, to));
    }

    private static List<Observed.Alert> ofRules(List<Observed.Alert> alerts, Predicate<String> rules) {
        return alerts.stream().filter(alert -> rules.test(alert.span().rule())).toList();
    }
}
