package dev.ritmo.app.alerts;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.alerts.ChannelWatch.Scope;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.events.AlertEvent.Reason;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The alerts of one bed: it has its channels judge their rules, and then brings the {@link Episodes} up to date. */
public final class BedAlerts {

    /** The state of a bed's alerts. */
    public record Saved(
            Map<String, ChannelWatch.Saved> watches,
            List<Episode> episodes,
            @Nullable Map<String, Pulses.Seen> pulses) {

        /** Creates the state of a bed that has no pulse. */
        public Saved(Map<String, ChannelWatch.Saved> watches, List<Episode> episodes) {
            this(watches, episodes, null);
        }
    }

    /** An episode that is open. */
    public record Active(String rule, Priority priority) {}

    /** A channel that has sent nothing, since its clock stood at {@code headMicros}, for so long by the wall clock. */
    public record Silence(String channel, long headMicros, long silentMicros) {}

    /** Channels that fall silent within this time of each other share an episode. */
    private static final long TOGETHER_MICROS = 2 * Micros.SECOND;

    private final BiFunction<String, Kind, RuleSet> ruleSets;
    private final Map<String, ChannelWatch> watches = new TreeMap<>();
    private final Episodes episodes;
    private final Pulses pulses = new Pulses();

    /** Creates the alerts of a bed. {@code ruleSets} gives the rules of a channel from its name and kind. */
    public BedAlerts(String bed, BiFunction<String, Kind, RuleSet> ruleSets, Consumer<AlertEvent> events) {
        this.ruleSets = ruleSets;
        this.episodes = new Episodes(bed, watches, events);
    }

    /** Returns the open episodes. */
    public List<Active> active() {
        return episodes.open().stream()
                .map(episode -> new Active(episode.rule(), episode.priority()))
                .toList();
    }

    /** Returns the median of each of a channel's baselines that is ready. */
    public Map<String, Double> baselines(String channel) {
        return watches.containsKey(channel) ? watch(channel).medians() : Map.of();
    }

    /**
     * The former name of {@link #receiving}.
     *
     * @deprecated use {@link #receiving}
     */
    @Deprecated
    public void hear(String channel, Kind kind, long atMicros) {
        receiving(channel, kind, atMicros);
    }

    /** Notes that a channel has samples from that time on. It keeps its baselines unless its kind is new. */
    public void receiving(String channel, Kind kind, long atMicros) {
        ChannelWatch watch = watches.get(channel);
        if (watch == null || watch.kind() != kind) {
            watches.put(channel, new ChannelWatch(channel, kind, ruleSets.apply(channel, kind)));
            episodes.review(Reason.RULE_CHANGED, atMicros);
        } else {
            for (Rule lost : watch.regain()) {
                // The windows of the gap are judged only now, after the silence that explains them.
                Inhibition.forEachSilenced(
                        lost, watch, watches.values(), (target, rule) -> target.suspend(rule, atMicros));
                watches.values().stream()
                        .filter(target ->
                                target.channel().equals(channel) || (kind == Kind.ECG && target.kind() == Kind.RR))
                        .forEach(target -> target.returnedAt(atMicros));
                episodes.review(Reason.RECOVERED, atMicros);
            }
        }
    }

    /** Takes the rate of a channel's pulse at a time, or 0 if that is not regular. */
    public void observePulse(String channel, long atMicros, double rate) {
        pulses.observe(channel, atMicros, rate);
        if (rate > 0) {
            watch(channel).followPulse(rate);
        }
    }

    /** Returns the rate of the bed's regular pulse at a time, or 0 if it has none then. */
    public double pulseRate(long atMicros) {
        return pulses.rateAt(atMicros);
    }

    /** Judges all the rules on windows of different channels that end at the same time. */
    public void observe(List<MeasuresEvent> windows) {
        observe(windows, Scope.ALL, List.of());
    }

    /**
     * Judges what different channels have for one time. The {@linkplain RuleSet#urgent urgent} rules are judged on the
     * {@code seconds}, and the others on the windows. Either list may be empty.
     */
    public void observe(List<MeasuresEvent> windows, List<Observation> seconds) {
        if (!windows.isEmpty() || !seconds.isEmpty()) {
            observe(windows, Scope.NOT_URGENT, seconds);
        }
    }

    private void observe(List<MeasuresEvent> windows, Scope scope, List<Observation> seconds) {
        long atMicros = windows.isEmpty()
                ? seconds.get(0).endMicros()
                : Micros.of(windows.get(0).end());
        Set<ChannelWatch> judged = new LinkedHashSet<>();
        for (MeasuresEvent window : windows) {
            Observation seen = Observation.of(window);
            if (watch(seen.channel()).abandonUnjudgeable(seen)) {
                episodes.review(Reason.RULE_CHANGED, atMicros);
            }
        }
        for (MeasuresEvent window : windows) {
            judged.add(watch(window.channel()));
            watch(window.channel()).judge(Observation.of(window), scope, pulseRate(atMicros));
        }
        for (Observation second : seconds) {
            judged.add(watch(second.channel()));
            watch(second.channel()).judge(second, Scope.URGENT, pulseRate(atMicros));
        }
        episodes.review(Reason.RECOVERED, atMicros);
        episodes.inhibit(atMicros);
        judged.forEach(watch -> Blindness.judge(watch, watches.values(), watch.stepMicros(scope)));
        if (episodes.open().stream().anyMatch(Episode::technical)) {
            episodes.review(Reason.RECOVERED, atMicros);
        }
        episodes.raiseDue(atMicros, false);
        for (MeasuresEvent window : windows) {
            if (!episodes.involve(window.kind())) {
                watch(window.channel()).learn(window);
            }
        }
    }

    /**
     * The former name of {@link #observeSilence}.
     *
     * @deprecated use {@link #observeSilence}
     */
    @Deprecated
    public void miss(List<Silence> silences) {
        observeSilence(silences);
    }

    /** Applies the rules about silence. */
    public void observeSilence(List<Silence> silences) {
        for (Silence first : silences) {
            for (Rule rule : unraisedSilenceRules(first)) {
                if (first.silentMicros() > rule.forMicros()) {
                    loseTogether(silences);
                    episodes.raiseDue(first.headMicros() + rule.forMicros(), true);
                }
            }
        }
    }

    /** Notes that the signal has ended at that time, so that no rule need wait for another any longer. */
    public void endOfSignal(long atMicros) {
        episodes.raiseWaiting(atMicros);
    }

    /** Notes that a channel has another unit from that time on. */
    public void rescale(String channel, long atMicros) {
        if (watches.containsKey(channel)) {
            watch(channel).rescale();
            episodes.review(Reason.RULE_CHANGED, atMicros);
        }
    }

    /** Forgets a channel that has left the bed. */
    public void forget(String channel, long atMicros) {
        watches.remove(channel);
        pulses.byChannel().remove(channel);
        episodes.review(Reason.DEPARTED, atMicros);
    }

    /** Forgets a channel that the settings no longer derive. */
    public void retire(String channel, long atMicros) {
        watches.remove(channel);
        pulses.byChannel().remove(channel);
        episodes.review(Reason.RULE_CHANGED, atMicros);
    }

    /** Clears every episode and forgets every baseline, for a new patient. */
    public void reset(long atMicros) {
        watches.clear();
        pulses.byChannel().clear();
        episodes.review(Reason.NEW_ENCOUNTER, atMicros);
    }

    /** Returns the state, which is valid until the next change. */
    public Saved save() {
        Map<String, ChannelWatch.Saved> saved = new TreeMap<>();
        watches.forEach((channel, watch) -> saved.put(channel, watch.save()));
        return new Saved(saved, episodes.open(), pulses.byChannel());
    }

    /** Takes on a saved state, and clears at once the episodes of rules that are gone. */
    public void restore(Saved saved, long atMicros) {
        saved.watches().forEach((channel, state) -> {
            ChannelWatch watch = new ChannelWatch(channel, state.kind(), ruleSets.apply(channel, state.kind()));
            watch.restore(state);
            watches.put(channel, watch);
        });
        pulses.byChannel().putAll(Objects.requireNonNullElse(saved.pulses(), Map.of()));
        episodes.open().addAll(saved.episodes());

        episodes.review(Reason.RULE_CHANGED, atMicros);
    }

    private ChannelWatch watch(String channel) {
        return requireNonNull(watches.get(channel), channel);
    }

    private List<Rule> unraisedSilenceRules(Silence silence) {
        ChannelWatch watch = watch(silence.channel());
        return watch.rules().stream()
                .filter(rule ->
                        rule.isAboutSilence() && !watch.trigger(rule.name()).on())
                .toList();
    }

    private void loseTogether(List<Silence> silences) {
        for (Silence silence : silences) {
            for (Rule rule : unraisedSilenceRules(silence)) {
                if (silence.silentMicros() > Math.max(rule.forMicros() / 2, rule.forMicros() - TOGETHER_MICROS)) {
                    watch(silence.channel()).lose(rule, silence.headMicros(), silence.silentMicros());
                }
            }
        }
    }
}
