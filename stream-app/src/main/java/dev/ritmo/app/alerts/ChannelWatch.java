package dev.ritmo.app.alerts;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.alerts.Judgement.Verdict;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.measures.Measure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
            @Nullable Map<String, Long> excused,
            @Nullable Map<String, String> judgedBy) {}

    private final String channel;
    private final Kind kind;
    private final RuleSet rules;
    private final Map<String, Trigger> triggers = new TreeMap<>();
    private final Map<String, Baseline> baselines = new TreeMap<>();
    private final Set<Rule> physiological = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Rules that are silenced for the windows up to a time, which may not have been judged yet. */
    private final Map<String, Long> excused = new TreeMap<>();

    /** Rules that are on, and whose measures have been changed since their last verdict, with what those were. */
    private final Map<String, String> unproven = new TreeMap<>();

    private long lastMicros;

    ChannelWatch(String channel, Kind kind, RuleSet rules) {
        this.channel = channel;
        this.kind = kind;
        this.rules = rules;
        for (Rule rule : rules.rules()) {
            if (!rule.isTechnical()) {
                physiological.add(rule);
            }
            rule.when().baselines().forEach(measure -> baselines.put(measure, rules.newBaseline(measure)));
        }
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
    boolean abandonUnjudgeable(MeasuresEvent window) {
        if (unproven.isEmpty() || window.quality().poor()) {
            return false;
        }
        List<Rule> lost = rules.rules().stream()
                .filter(rule -> unproven.containsKey(rule.name())
                        && new Judgement(window, baselines, true).of(rule.when()) == Verdict.UNKNOWN)
                .toList();
        lost.forEach(rule -> silence(rule.name()));
        unproven.clear();
        return !lost.isEmpty();
    }

    void judge(MeasuresEvent window) {
        lastMicros = Micros.of(window.end());
        for (Rule rule : rules.rules()) {
            if (!rule.isAboutSilence()) {
                Trigger trigger = trigger(rule.name());
                Judgement judgement = new Judgement(window, baselines, trigger.on());
                boolean blind = window.quality().poor() && physiological.contains(rule);
                Verdict verdict = blind ? Verdict.UNKNOWN : judgement.of(rule.when());
                triggers.put(
                        rule.name(),
                        trigger.after(verdict, judgement.readings(verdict), rule, rules.hopMicros(), lastMicros));
            }
        }
        excused.values().removeIf(until -> lastMicros > until);
        excused.keySet().forEach(this::silence);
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

    void excuse(String rule, long untilMicros) {
        excused.put(rule, untilMicros);
    }

    /** Forgets the baselines that are in the channel's unit, and the triggers that rest on them. */
    void rescale() {
        baselines.replaceAll((measure, old) -> hasUnit(measure) ? rules.newBaseline(measure) : old);
        rules.rules().stream()
                .filter(rule -> rule.when().baselines().anyMatch(ChannelWatch::hasUnit))
                .forEach(rule -> silence(rule.name()));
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
        triggers.put(rule.name(), new Trigger(true, true, 0, sinceMicros, List.of(reading)));
        lastMicros = sinceMicros + rule.forMicros();
    }

    /** Resets the rules about silence, and returns those that were set. */
    List<Rule> regain() {
        List<Rule> lost = new ArrayList<>();
        for (Rule rule : rules.rules()) {
            if (rule.isAboutSilence() && triggers.remove(rule.name()) != null) {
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
        return new Saved(kind, rules.basis(), lastMicros, triggers, values, warming, excused, judgedBy);
    }

    /**
     * Keeps the baselines if the measures still mean the same, and the triggers of the rules that can still be judged.
     * One whose baseline is gone could never clear, as no baseline is learnt during its episode.
     */
    void restore(Saved saved) {
        lastMicros = saved.lastMicros();
        excused.putAll(Objects.requireNonNullElse(saved.excused(), Map.of()));
        if (saved.basis().equals(rules.basis())) {
            baselines.forEach(
                    (measure, baseline) -> baseline.learn(saved.baselines().getOrDefault(measure, new double[0])));
        }
        for (Rule rule : rules.rules()) {
            Trigger trigger = saved.triggers().get(rule.name());
            if (trigger != null && rule.when().baselines().noneMatch(measure -> isLost(measure, saved))) {
                triggers.put(rule.name(), trigger);
                String before =
                        saved.judgedBy() == null ? null : saved.judgedBy().get(rule.name());
                if (before != null && !rule.isAboutSilence() && !before.equals(measuresOf(rule))) {
                    unproven.put(rule.name(), before);
                }
            }
        }
    }

    private String measuresOf(Rule rule) {
        return rules.basis() + " " + new TreeSet<>(rule.when().measures());
    }

    private boolean isLost(String measure, Saved saved) {
        return !requireNonNull(baselines.get(measure)).isReady()
                && !(saved.basis().equals(rules.basis()) && saved.warming().contains(measure));
    }

    private static boolean hasUnit(String measure) {
        return Measure.find(measure).filter(Measure::hasUnit).isPresent();
    }
}
