package dev.ritmo.app.config;

import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.time.DateTimeException;
import java.time.ZoneId;

/** Reads the {@code feeds} section, all but its secret. */
final class FeedReader {
    private FeedReader() {}

    static FeedSettings read(Setting feeds) {
        feeds.only("zone", "bed", "encounterKey", "channels");
        return new FeedSettings(
                zone(feeds.get("zone")),
                feeds.get("bed").oneOf(FeedSettings.BedName.values(), FeedSettings.BedName::key),
                "",
                feeds.get("channels").items().stream().map(FeedReader::rule).toList());
    }

    private static ZoneId zone(Setting zone) {
        try {
            return ZoneId.of(zone.text());
        } catch (DateTimeException e) {
            throw zone.wrong("a zone such as Europe/Madrid, UTC or +02:00");
        }
    }

    private static FeedSettings.ChannelRule rule(Setting rule) {
        rule.only("match", "kind", "name");
        Setting kind = rule.get("kind");
        Setting name = rule.get("name");
        if (!rule.get("match").isSet() || !(kind.isSet() || name.isSet())) {
            throw rule.error("needs 'match', and 'kind' or 'name'");
        }
        return new FeedSettings.ChannelRule(
                rule.get("match").glob(),
                kind.isSet() ? kind.oneOf(new Kind[] {Kind.ECG, Kind.EEG, Kind.PCG, Kind.OTHER}, Kind::key) : null,
                name.isSet()
                        ? name.check(() -> new Channel(name.text(), Kind.OTHER, "", 1))
                                .name()
                        : null);
    }
}
