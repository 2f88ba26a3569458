package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.events.Keyed;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What messages and files leave unsaid.
 *
 * @param zone the zone of a time that has none
 * @param encounterKey a secret that keeps a patient's identifier from being found by trial from its encounter
 * @param channels overrides, of which the first that matches applies
 */
public record FeedSettings(ZoneId zone, BedName bed, String encounterKey, List<ChannelRule> channels) {
    /** UTC, beds named by their location, no secret and no overrides. */
    public static final FeedSettings DEFAULTS = new FeedSettings(ZoneOffset.UTC, BedName.LOCATION, "", List.of());

    /** Where the bed of an HL7 or FHIR message gets its name. */
    public enum BedName implements Keyed {
        /** The location in the message. */
        LOCATION,
        /** The same, after the facility, for feeds whose sites share ward names. */
        FACILITY,
        /** The Kafka record's key, or the location if it has none. */
        KEY
    }

    /** Gives a kind, a name or both to the channels whose name or code matches. */
    public record ChannelRule(
            Pattern match, @Nullable Kind kind, @Nullable String name) {}

    /** A channel's name and kind. */
    public record Identity(String name, Kind kind) {}

    /** Returns what the overrides make of a channel, which also goes by the given codes. */
    public Identity identify(Identity usual, List<String> codes) {
        for (ChannelRule rule : channels) {
            if (rule.match().matcher(usual.name()).matches()
                    || codes.stream().anyMatch(rule.match().asMatchPredicate())) {
                String name = Objects.requireNonNullElse(rule.name(), usual.name());
                Kind implied = usual.kind() == Kind.OTHER ? Labels.kindOf(name) : usual.kind();
                return new Identity(name, Objects.requireNonNullElse(rule.kind(), implied));
            }
        }
        return usual;
    }

    /** Returns the same settings with another source of bed names. */
    public FeedSettings withBed(BedName other) {
        return new FeedSettings(zone, other, encounterKey, channels);
    }

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return "FeedSettings[zone=" + zone + ", bed=" + bed.key() + ", channels=" + channels + "]";
    }
}
