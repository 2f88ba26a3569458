package dev.ritmo.app.config;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The profile of each kind, and the overrides by bed and channel. Every one is built, and so checked, at the start. */
final class ProfileTable implements EngineSettings.Profiles {

    private record Entry(Pattern beds, Pattern channels, Map<Kind, Profile> profiles) {}

    private final Map<Kind, Profile> byKind = new EnumMap<>(Kind.class);
    private final List<Entry> overrides = new ArrayList<>();

    ProfileTable(Setting profiles, Setting overrideList) {
        profiles.only(Stream.concat(Stream.of("all"), Stream.of(Kind.values()).map(Kind::key))
                .toArray(String[]::new));
        Function<Kind, Setting> base = kind -> profiles.get("all").under(profiles.get(kind.key()));
        for (Kind kind : Kind.values()) {
            byKind.put(kind, ProfileReader.read(base.apply(kind)));
        }
        for (Setting override : overrideList.items()) {
            override.only("beds", "channels", "kind", "profile");
            if (!override.get("profile").isSet()) {
                throw override.error("needs 'profile'");
            }
            Setting only = override.get("kind");
            Map<Kind, Profile> amended = new EnumMap<>(Kind.class);
            for (Kind kind : only.isSet() ? List.of(only.oneOf(Kind.values(), Kind::key)) : List.of(Kind.values())) {
                amended.put(kind, ProfileReader.read(base.apply(kind).under(override.get("profile"))));
            }
            overrides.add(new Entry(
                    override.get("beds").glob(), override.get("channels").glob(), amended));
        }
    }

    @Override
    public Profile of(String bed, String channel, Kind kind) {
        for (Entry override : overrides) {
            Profile profile = override.profiles().get(kind);
            if (profile != null
                    && override.beds().matcher(bed).matches()
                    && override.channels().matcher(channel).matches()) {
                return profile;
            }
        }
        return requireNonNull(byKind.get(kind));
    }
}
