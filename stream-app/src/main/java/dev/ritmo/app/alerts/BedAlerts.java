package dev.ritmo.app.alerts;

import static java.util.Objects.requireNonNull;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.AlertEvent.Reason;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The alerts of one bed: it counts its channels' triggers, and raises and clears each episode once. */
public final class BedAlerts {

    /** The state of a bed's alerts. */
    public record Saved(Map<String, ChannelWatch.Saved> watches, List<Episode> episodes) {}

    /** An episode that is open. */
    public record Active(String rule, Priority priority) {}

    /** A channel that has sent nothing, since its clock stood at {@code headMicros}, for so long by the wall clock. */
    public record Silence(String channel, long headMicros, long silentMicros) {}

    /** Channels that fall silent within this time of each other share an episode. */
    private static final long TOGETHER_MICROS = 2 * Micros.SECOND;

    private final String bed;
    private final BiFunction<String, Kind, RuleSet> ruleSets;
    private final Consumer<AlertEvent> events;
    private final Map<String, ChannelWatch> watches = new TreeMap<>();
    private final List<Episode> episodes = new ArrayList<>();

    /** Creates the alerts of a bed. {@code ruleSets} gives the rules of a channel from its name and kind. */
    public BedAlerts(String bed, BiFunction<String, Kind, RuleSet> ruleSets, Consumer<AlertEvent> events) {
        this.bed = bed;
        this.ruleSets = ruleSets;
        this.events = events;
    }

    /** Returns the open episodes. */
    public List<Active> active() {
        return episodes.stream()
                .map(episode -> new Active(episode.rule(), episode.priority()))
                .toList();
    }

    /** Returns the median of each of a channel's baselines that is ready. */
    public Map<String, Double> baselines(String channel) {
        return watches.containsKey(channel) ? watch(channel).medians() : Map.of();
    }

    /** Notes that a channel has samples from that time on. It keeps its baselines unless its kind is new. */
    public void hear(String channel, Kind kind, long atMicros) {
        ChannelWatch watch = watches.get(channel);
        if (watch == null || watch.kind() != kind) {
            watches.put(channel, new ChannelWatch(channel, kind, ruleSets.apply(channel, kind)));
            review(Reason.RULE_CHANGED, atMicros);
        } else {
            for (Rule lost : watch.regain()) {
                // The windows of the gap are judged only now, after the silence that explains them.
                Inhibition.forEachSilenced(
                        lost, watch, watches.values(), (target, rule) -> target.excuse(rule, atMicros));
                review(Reason.RECOVERED, atMicros);
            }
        }
    }

    /** Judges windows of different channels that end at the same time. */
    public void observe(List<MeasuresEvent> windows) {
        long atMicros = Micros.of(windows.get(0).end());
        for (MeasuresEvent window : windows) {
            if (watch(window.channel()).abandonUnjudgeable(window)) {
                review(Reason.RULE_CHANGED, atMicros);
            }
        }
        windows.forEach(window -> watch(window.channel()).judge(window));
        review(Reason.RECOVERED, atMicros);
        inhibit(atMicros);
        raiseDue(atMicros, false);
        for (MeasuresEvent window : windows) {
            if (!isInEpisode(window.kind())) {
                watch(window.channel()).learn(window);
            }
        }
    }

    /** Applies the rules about silence. */
    public void miss(List<Silence> silences) {
        for (Silence first : silences) {
            for (Rule rule : unraisedSilenceRules(first)) {
                if (first.silentMicros() > rule.forMicros()) {
                    loseTogether(silences);
                    raiseDue(first.headMicros() + rule.forMicros(), true);
                }
            }
        }
    }

    /** Notes that a channel has another unit from that time on. */
    public void rescale(String channel, long atMicros) {
        if (watches.containsKey(channel)) {
            watch(channel).rescale();
            review(Reason.RULE_CHANGED, atMicros);
        }
    }

    /** Forgets a channel that has left the bed. */
    public void forget(String channel, long atMicros) {
        watches.remove(channel);
        review(Reason.DEPARTED, atMicros);
    }

    /** Forgets a channel that the settings no longer derive. */
    public void retire(String channel, long atMicros) {
        watches.remove(channel);
        review(Reason.RULE_CHANGED, atMicros);
    }

    /** Clears every episode and forgets every baseline, for a new patient. */
    public void reset(long atMicros) {
        watches.clear();
        review(Reason.NEW_ENCOUNTER, atMicros);
    }

    /** Returns the state, which is valid until the next change. */
    public Saved save() {
        Map<String, ChannelWatch.Saved> saved = new TreeMap<>();
        watches.forEach((channel, watch) -> saved.put(channel, watch.save()));
        return new Saved(saved, episodes);
    }

    /** Takes on a saved state, and clears at once the episodes of rules that are gone. */
    public void restore(Saved saved, long atMicros) {
        saved.watches().forEach((channel, state) -> {
            ChannelWatch watch = new ChannelWatch(channel, state.kind(), ruleSets.apply(channel, state.kind()));
            watch.restore(state);
            watches.put(channel, watch);
        });
        episodes.addAll(saved.episodes());

        review(Reason.RULE_CHANGED, atMicros);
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

    private boolean isInEpisode(Kind kind) {
        return episodes.stream()
                .filter(episode -> !episode.technical())
                .flatMap(episode -> episode.members().stream())
                .anyMatch(channel -> watch(channel).kind() == kind);
    }

    /** Brings each episode's members up to date, and clears those with too few. */
    private void review(Reason reason, long atMicros) {
        for (Iterator<Episode> open = episodes.iterator(); open.hasNext(); ) {
            Episode episode = open.next();
            List<String> before = List.copyOf(episode.members());
            episode.members().removeIf(channel -> !meets(watches.get(channel), episode));
            for (ChannelWatch watch : watches.values()) {
                if (meets(watch, episode)
                        && !ruleOf(watch, episode).orElseThrow().quorum().separate()) {
                    episode.members().add(watch.channel());
                    episode.involved().add(watch.channel());
                }
            }
            if (episode.members().size() < episode.needed()) {
                open.remove();
                List<ChannelWatch> left = before.stream()
                        .filter(channel ->
                                reason == Reason.RECOVERED && !episode.members().contains(channel))
                        .map(this::watch)
                        .toList();
                events.accept(episode.event(bed, reason, atMicros, readings(left, episode.rule())));
            }
        }
    }

    private static boolean meets(@Nullable ChannelWatch watch, Episode episode) {
        return watch != null
                && watch.trigger(episode.rule()).on()
                && ruleOf(watch, episode).isPresent();
    }

    private static Optional<Rule> ruleOf(ChannelWatch watch, Episode episode) {
        return watch.rules().stream()
                .filter(rule -> rule.group(watch.kind()).equals(episode.group()))
                .findFirst();
    }

    /**
     * Raises an episode for each group of rules in which enough channels, not yet in one, are triggered. The most
     * urgent go first.
     */
    private void raiseDue(long atMicros, boolean aboutSilence) {
        for (Priority priority : Priority.values()) {
            for (ChannelWatch watch : watches.values()) {
                for (Rule rule : watch.rules()) {
                    if (rule.priority() == priority
                            && rule.isAboutSilence() == aboutSilence
                            && isCandidate(watch, rule.name(), atMicros)
                            && !Inhibition.isImminent(rule, watch, watches.values(), atMicros)) {
                        raiseIfQuorate(rule, rule.group(watch.kind()), atMicros);
                    }
                }
            }
        }
    }

    /**
     * Stops the rules that open episodes explain. They must hold for their whole time again once those have cleared.
     */
    private void inhibit(long atMicros) {
        for (Episode episode : episodes) {
            for (String member : episode.members()) {
                ChannelWatch watch = watch(member);
                Inhibition.forEachSilenced(
                        ruleOf(watch, episode).orElseThrow(), watch, watches.values(), ChannelWatch::silence);
            }
        }
        review(Reason.SUPERSEDED, atMicros);
    }

    private boolean isCandidate(ChannelWatch watch, String rule, long atMicros) {
        return watch.trigger(rule).on()
                && isUsable(watch, rule, atMicros)
                && episodes.stream()
                        .noneMatch(episode ->
                                episode.rule().equals(rule) && episode.members().contains(watch.channel()));
    }

    private static boolean isUsable(ChannelWatch watch, String rule, long atMicros) {
        return watch.trigger(rule).known() && watch.isCurrent(atMicros);
    }

    private void raiseIfQuorate(Rule rule, String group, long atMicros) {
        List<ChannelWatch> usable = watches.values().stream()
                .filter(watch -> isUsable(watch, rule.name(), atMicros)
                        && watch.rules().stream()
                                .anyMatch(own -> own.group(watch.kind()).equals(group)))
                .toList();
        List<ChannelWatch> triggered = usable.stream()
                .filter(watch -> isCandidate(watch, rule.name(), atMicros))
                .toList();
        int needed = rule.quorum().needed(usable.size());
        if (triggered.size() < needed) {
            return;
        }
        SortedSet<String> channels =
                triggered.stream().map(ChannelWatch::channel).collect(Collectors.toCollection(TreeSet::new));
        long since = triggered.stream()
                .mapToLong(watch -> watch.trigger(rule.name()).sinceMicros())
                .min()
                .orElseThrow();
        Episode episode = new Episode(
                Event.idOf("episode", bed, group, channels, atMicros),
                group,
                rule.name(),
                rule.priority(),
                rule.isTechnical(),
                needed,
                since,
                atMicros,
                channels,
                new TreeSet<>(channels));
        episodes.add(episode);
        events.accept(episode.event(bed, Reason.CONDITION_MET, atMicros, readings(triggered, rule.name())));
        inhibit(atMicros);
    }

    private static List<Reading> readings(List<ChannelWatch> of, String rule) {
        return of.stream()
                .flatMap(watch -> watch.trigger(rule).readings().stream())
                .toList();
    }
}
