package dev.ritmo.app.alerts;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.alerts.Judgement.Verdict;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.measures.Measure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One channel's triggers and baselines. */
final class ChannelWatch {

    record Saved(
            Kind kind,
            String basis,
            long lastMicros,
            Map<String, Trigger> triggers,
            Map<String, double[]> baselines,
            List<String> warming,
            Map<String, Long> suspended,
            Map<String, String> judgedBy,
            @Nullable Long returnedMicros,
            double learntAtPulse) {}

    /** Which of a channel's rules an observation is for. */
    enum Scope {
        ALL,
        URGENT,
        NOT_URGENT
    }

    /** A change of rate by this share moves no measure as far as the shipped rules ask. */
    private static final double SAME_PULSE = 0.15;

    /** Times that are further apart than this are on different clocks. */
    private static final long OTHER_CLOCK_MICROS = 600 * Micros.SECOND;

    private final String channel;
    private final Kind kind;
    private final RuleSet rules;
    private final Map<String, Trigger> triggers = new HashMap<>();
    private final Map<String, Rule> byGroup = new HashMap<>();
    private final List<Rule> aboutSilence;
    private final Map<String, Baseline> baselines = new TreeMap<>();
    private final Set<Rule> physiological = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Set<Rule> urgent = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Rules that are silenced for the windows up to a time, which may not have been judged yet. */
    private final Map<String, Long> suspended = new TreeMap<>();

    /** Rules that are on, and whose measures have been changed since their last verdict, with what those were. */
    private final Map<String, String> unproven = new TreeMap<>();

    private long lastMicros;

    /** The rate of the channel's own pulse when its baselines began, or 0. */
    private double learntAtPulse;

    /** When samples came again after a silence that had its own alert, until the windows have got that far. */
    private @Nullable Long returnedMicros;

    ChannelWatch(String channel, Kind kind, RuleSet rules) {
        this.channel = channel;
        this.kind = kind;
        this.rules = rules;
        for (Rule rule : rules.rules()) {
            byGroup.put(rule.group(kind), rule);
            if (!rule.isTechnical()) {
                physiological.add(rule);
            }
            rule.when().baselines().forEach(measure -> baselines.put(measure, rules.newBaseline(measure)));
        }
        urgent.addAll(rules.urgent(kind));
        aboutSilence = rules.rules().stream().filter(Rule::isAboutSilence).toList();
    }

    String channel() {
        return channel;
    }

    Kind kind() {
        return kind;
    }

    List<Rule> rules() {
        return rules.rules();
    }

    /** The channel's rule in a group of rules that share episodes, if it has one. */
    Optional<Rule> ruleIn(String group) {
        return Optional.ofNullable(byGroup.get(group));
    }

    Map<String, Double> medians() {
        return baselines.entrySet().stream()
                .filter(entry -> entry.getValue().isReady())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().median()));
    }

    Trigger trigger(String rule) {
        return triggers.getOrDefault(rule, Trigger.IDLE);
    }

    /** Says whether the channel's last window is recent enough to speak for that time. */
    boolean isCurrent(long micros) {
        return Math.abs(micros - lastMicros) <= 2 * rules.hopMicros();
    }

    /**
     * Resets the rules that a change of settings has left with no verdict on a good window, and says whether there were
     * any. They might never have one again.
     */
    boolean abandonUnjudgeable(Observation window) {
        if (unproven.isEmpty() || window.quality().poor()) {
            return false;
        }
        List<Rule> lost = rules.rules().stream()
                .filter(rule -> unproven.containsKey(rule.name())
                        && new Judgement(window, baselines, true, 0).of(rule.when()) == Verdict.UNKNOWN)
                .toList();
        lost.forEach(rule -> silence(rule.name()));
        unproven.clear();
        return !lost.isEmpty();
    }

    void judge(Observation seen, Scope scope, double pulseRate) {
        lastMicros = seen.endMicros();
        if (returnedMicros != null
                && (lastMicros > returnedMicros || lastMicros < returnedMicros - OTHER_CLOCK_MICROS)) {
            returnedMicros = null;
        }
        long stepMicros = scope == Scope.URGENT ? Observation.EVERY_MICROS : rules.hopMicros();
        for (Rule rule : rules.rules()) {
            if (!rule.isAboutSilence()
                    && !rule.isAboutBlindness()
                    && (scope == Scope.ALL || urgent.contains(rule) == (scope == Scope.URGENT))) {
                judge(rule, seen, stepMicros, pulseRate);
            }
        }
        if (!suspended.isEmpty()) {
            suspended.values().removeIf(until -> lastMicros > until);
            suspended.keySet().forEach(this::silence);
        }
    }

    private void judge(Rule rule, Observation seen, long stepMicros, double pulseRate) {
        Trigger trigger = trigger(rule.name());
        Judgement judgement = new Judgement(seen, baselines, trigger.on(), pulseRate);
        boolean technical = !physiological.contains(rule);
        Verdict verdict = seen.quality().poor() && !technical ? Verdict.UNKNOWN : judgement.of(rule.when());
        String cause = technical && seen.quality().poor() && verdict == Verdict.YES ? Causes.whyPoor(seen, kind) : "";
        trigger = trigger.after(verdict, judgement.readings(verdict), cause, rule, stepMicros, lastMicros);
        if (rule.priority() == Priority.HIGH && !technical && returnedMicros == null) {
            boolean blind = seen.slowRateHz() > 0 || (verdict == Verdict.UNKNOWN && !judgement.awaitsBaseline());
            trigger = trigger.with(trigger.sight().after(blind, stepMicros, blind ? Causes.whyBlind(seen, kind) : ""));
        }
        triggers.put(rule.name(), trigger);
    }

    /** Says whether a rule has had no verdict here for so long that the other channels speak for the bed. */
    boolean abstains(Rule rule) {
        return isLost() || trigger(rule.name()).isStale(rule);
    }

    /** Says whether the channel sends samples, and its last observation gave the rule a verdict. */
    boolean votes(Rule rule) {
        return trigger(rule.name()).known() && !isLost();
    }

    /** Says whether the channel is still being judged at that time, or is on another clock and still sends samples. */
    boolean isLive(long micros) {
        return !isLost()
                && (isCurrent(micros) || (lastMicros != 0 && Math.abs(micros - lastMicros) > OTHER_CLOCK_MICROS));
    }

    private boolean isLost() {
        for (Rule rule : aboutSilence) {
            if (trigger(rule.name()).on()) {
                return true;
            }
        }
        return false;
    }

    long lastMicros() {
        return lastMicros;
    }

    /** The time from one of the channel's observations to the next. */
    long stepMicros(Scope scope) {
        return scope == Scope.ALL || urgent.isEmpty() ? rules.hopMicros() : Observation.EVERY_MICROS;
    }

    void set(Rule rule, Trigger trigger) {
        triggers.put(rule.name(), trigger);
    }

    /** The windows up to that time will be those of a silence that has had its alert, so they are not blindness. */
    void returnedAt(long atMicros) {
        returnedMicros = atMicros;
    }

    /** Teaches the baselines a window, unless it is poor or may be the start of an episode. */
    void learn(MeasuresEvent window) {
        if (window.quality().poor()
                || physiological.stream().anyMatch(rule -> trigger(rule.name()).rising())) {
            return;
        }
        baselines.forEach((measure, baseline) -> {
            Double value = window.values().get(measure);
            if (value != null && !window.holdsOver(measure)) {
                baseline.learn(value);
            }
        });
    }

    /** Makes a rule start again, as if its condition had never held. */
    void silence(String rule) {
        triggers.remove(rule);
    }

    /** Takes back the channel's vote for a rule, and keeps the count of how long it has been blind. */
    void withdraw(String rule) {
        triggers.put(rule, Trigger.IDLE.with(trigger(rule).sight()));
    }

    boolean isTriggered() {
        for (Trigger trigger : triggers.values()) {
            if (trigger.on()) {
                return true;
            }
        }
        return false;
    }

    /** Silences a rule for the windows up to a time. */
    void suspend(String rule, long untilMicros) {
        suspended.put(rule, untilMicros);
    }

    /** Forgets the baselines that are in the channel's unit, and the triggers that rest on them. */
    void rescale() {
        baselines.replaceAll((measure, old) -> hasUnit(measure) ? rules.newBaseline(measure) : old);
        rules.rules().stream()
                .filter(rule -> rule.when().baselines().anyMatch(ChannelWatch::hasUnit))
                .forEach(rule -> silence(rule.name()));
    }

    /** A pulse's regularity depends on its rate, so the baselines of its channel start again when that is another. */
    void followPulse(double rate) {
        if (Math.abs(rate - learntAtPulse) > SAME_PULSE * learntAtPulse) {
            if (learntAtPulse > 0) {
                baselines.replaceAll((measure, old) -> rules.newBaseline(measure));
            }
            learntAtPulse = rate;
        }
    }

    /** Sets a rule about silence: the channel's samples stopped at {@code sinceMicros}. */
    void lose(Rule rule, long sinceMicros, long silentMicros) {
        Reading reading = new Reading(
                channel,
                "silenceSeconds",
                (double) silentMicros / Micros.SECOND,
                "above",
                (double) rule.forMicros() / Micros.SECOND,
                null);
        triggers.put(rule.name(), Trigger.raised(sinceMicros, reading));
        lastMicros = sinceMicros + rule.forMicros();
    }

    /** Resets the rules about silence, and returns those that were set. */
    List<Rule> regain() {
        List<Rule> lost = new ArrayList<>();
        for (Rule rule : aboutSilence) {
            if (triggers.remove(rule.name()) != null) {
                lost.add(rule);
            }
        }
        return lost;
    }

    Saved save() {
        Map<String, double[]> values = new TreeMap<>();
        baselines.forEach((measure, baseline) -> values.put(measure, baseline.save()));
        List<String> warming = baselines.entrySet().stream()
                .filter(entry -> !entry.getValue().isReady())
                .map(Map.Entry::getKey)
                .toList();
        Map<String, String> judgedBy = new TreeMap<>(unproven);
        rules.rules().stream()
                .filter(rule -> trigger(rule.name()).on() && !rule.isAboutSilence())
                .forEach(rule -> judgedBy.putIfAbsent(rule.name(), measuresOf(rule)));
        return new Saved(
                kind,
                rules.basis(),
                lastMicros,
                new TreeMap<>(triggers),
                values,
                warming,
                suspended,
                judgedBy,
                returnedMicros,
                learntAtPulse);
    }

    /**
     * Keeps the baselines if the measures still mean the same, and the triggers of the rules that can still be judged.
     * One whose baseline is gone could never clear, as no baseline is learnt during its episode.
     */
    void restore(Saved saved) {
        lastMicros = saved.lastMicros();
        returnedMicros = saved.returnedMicros();
        learntAtPulse = saved.learntAtPulse();
        suspended.putAll(saved.suspended());
        if (saved.basis().equals(rules.basis())) {
            baselines.forEach(
                    (measure, baseline) -> baseline.learn(saved.baselines().getOrDefault(measure, new double[0])));
        }
        for (Rule rule : rules.rules()) {
            Trigger trigger = saved.triggers().get(rule.name());
            if (trigger != null && rule.when().baselines().noneMatch(measure -> isForgotten(measure, saved))) {
                triggers.put(rule.name(), trigger);
                String before = saved.judgedBy().get(rule.name());
                if (before != null && !rule.isAboutSilence() && !before.equals(measuresOf(rule))) {
                    unproven.put(rule.name(), before);
                }
            }
        }
    }

    private String measuresOf(Rule rule) {
        return rules.basis() + " " + new TreeSet<>(rule.when().measures());
    }

    private boolean isForgotten(String measure, Saved saved) {
        return !requireNonNull(baselines.get(measure)).isReady()
                && !(saved.basis().equals(rules.basis()) && saved.warming().contains(measure));
    }

    private static boolean hasUnit(String measure) {
        return Measure.find(measure).filter(Measure::hasUnit).isPresent();
    }
}
