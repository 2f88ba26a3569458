package dev.ritmo.app.alerts;

import static java.util.Objects.requireNonNull;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.events.AlertEvent.Reason;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A bed's open episodes. It counts the channels' triggers, and raises and clears each episode once. */
final class Episodes {

    private final String bed;
    private final Map<String, ChannelWatch> watches;
    private final Consumer<AlertEvent> events;
    private final List<Episode> episodes = new ArrayList<>();

    /** {@code watches} is a live view of the bed's channels. */
    Episodes(String bed, Map<String, ChannelWatch> watches, Consumer<AlertEvent> events) {
        this.bed = bed;
        this.watches = watches;
        this.events = events;
    }

    List<Episode> open() {
        return episodes;
    }

    private ChannelWatch watch(String channel) {
        return requireNonNull(watches.get(channel), channel);
    }

    /** Says whether a physiological episode is open on a channel of that kind. */
    boolean involve(Kind kind) {
        return episodes.stream()
                .filter(episode -> !episode.technical())
                .flatMap(episode -> episode.members().stream())
                .anyMatch(channel -> watch(channel).kind() == kind);
    }

    /** Brings each episode's members up to date, and clears those with too few. */
    void review(Reason reason, long atMicros) {
        for (Iterator<Episode> open = episodes.iterator(); open.hasNext(); ) {
            Episode episode = open.next();
            List<String> before = List.copyOf(episode.members());
            episode.members().removeIf(channel -> !meets(watches.get(channel), episode));
            for (ChannelWatch watch : watches.values()) {
                if (meets(watch, episode)
                        && takesLatecomers(ruleOf(watch, episode).orElseThrow())) {
                    episode.members().add(watch.channel());
                    episode.involved().add(watch.channel());
                }
            }
            if (isOver(episode)) {
                open.remove();
                List<ChannelWatch> left = before.stream()
                        .filter(channel ->
                                reason == Reason.RECOVERED && !episode.members().contains(channel))
                        .map(this::watch)
                        .toList();
                events.accept(episode.event(bed, reason, atMicros, triggers(left, episode.rule())));
                episode.members().stream()
                        .map(this::watch)
                        .filter(watch -> watch.abstains(ruleOf(watch, episode).orElseThrow()))
                        .forEach(watch -> watch.withdraw(episode.rule()));
            }
        }
    }

    /** A bed that is blind has one alert, whichever channels come to share the fault. */
    private static boolean takesLatecomers(Rule rule) {
        return !rule.quorum().separate() || rule.isAboutBlindness();
    }

    /**
     * A member whose signal has failed keeps an episode open only while no other channel can speak. Otherwise it
     * abstains, and the others decide.
     */
    private boolean isOver(Episode episode) {
        if (episode.technical() || episode.members().size() < episode.needed()) {
            return episode.members().size() < episode.needed();
        }
        for (String member : episode.members()) {
            Rule rule = ruleOf(watch(member), episode).orElseThrow();
            if (rule.quorum().separate() || !watch(member).abstains(rule)) {
                return false;
            }
        }
        return watches.values().stream()
                .anyMatch(watch -> ruleOf(watch, episode).filter(watch::votes).isPresent());
    }

    private static boolean meets(@Nullable ChannelWatch watch, Episode episode) {
        return watch != null
                && watch.trigger(episode.rule()).on()
                && ruleOf(watch, episode).isPresent();
    }

    private static Optional<Rule> ruleOf(ChannelWatch watch, Episode episode) {
        return watch.ruleIn(episode.group());
    }

    /**
     * Raises an episode for each group of rules in which enough channels, not yet in one, are triggered. The most
     * urgent go first.
     */
    void raiseDue(long atMicros, boolean aboutSilence) {
        raiseDue(atMicros, aboutSilence, true);
    }

    /** Raises those that were waiting for a more urgent rule, which has now run out of signal. */
    void raiseWaiting(long atMicros) {
        raiseDue(atMicros, false, false);
    }

    private void raiseDue(long atMicros, boolean aboutSilence, boolean mayWait) {
        if (watches.values().stream().noneMatch(ChannelWatch::isTriggered)) {
            return;
        }
        for (Priority priority : Priority.values()) {
            for (ChannelWatch watch : watches.values()) {
                for (Rule rule : watch.rules()) {
                    if (rule.priority() == priority
                            && rule.isAboutSilence() == aboutSilence
                            && isCandidate(watch, rule.name(), atMicros)
                            && !(mayWait && Inhibition.isImminent(rule, watch, watches.values(), atMicros))) {
                        raiseIfQuorate(rule, rule.group(watch.kind()), atMicros);
                    }
                }
            }
        }
    }

    /**
     * Stops the rules that open episodes explain. They must hold for their whole time again once those have cleared.
     */
    void inhibit(long atMicros) {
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
                        && watch.ruleIn(group).isPresent())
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
        events.accept(episode.event(bed, Reason.CONDITION_MET, atMicros, triggers(triggered, rule.name())));
        inhibit(atMicros);
    }

    private static List<Trigger> triggers(List<ChannelWatch> of, String rule) {
        return of.stream().map(watch -> watch.trigger(rule)).toList();
    }
}
