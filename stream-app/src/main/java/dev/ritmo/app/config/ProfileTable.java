package dev.ritmo.app.config;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.alerts.Rule;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The profile of each kind, and the overrides by bed and channel. Every one is built, and so checked, at the start. */
final class ProfileTable implements EngineSettings.Profiles {

    private record Entry(Pattern beds, Pattern channels, Map<Kind, Profile> profiles) {}

    /**
     * What would ruin a kind if it came from a setting meant for ECG or EEG: RR has a beat a second, and heart sounds
     * are sound.
     */
    private static final Map<Kind, Set<String>> OWN_KEYS = Map.of(
            Kind.RR,
            Set.of("window", "hop", "quality", "changes", "baseline"),
            Kind.PCG,
            Set.of("window", "hop", "rateHz"));

    private final Map<Kind, Profile> byKind = new EnumMap<>(Kind.class);
    private final List<Entry> overrides = new ArrayList<>();

    /** An override's own preset takes the place of {@code preset}. */
    ProfileTable(Setting profiles, Setting overrideList, @Nullable String preset) {
        Setting usual = preset == null ? profiles : withPreset(profiles, preset);
        usual.only(Stream.concat(Stream.of("all"), Stream.of(Kind.values()).map(Kind::key))
                .toArray(String[]::new));
        List<Setting> items = overrideList.items();
        List<Setting> bases = new ArrayList<>();
        Set<String> ruleNames = new HashSet<>(rulesIn(usual));
        for (Setting override : items) {
            Setting own = override.only("beds", "channels", "kind", "preset", "profile")
                    .get("preset");
            if (!override.get("profile").isSet() && !own.isSet()) {
                throw override.error("needs 'profile' or 'preset'");
            }
            Setting base = own.isSet() ? own.check(() -> profiles.withPreset(own.text())) : usual;
            bases.add(base);
            ruleNames.addAll(rulesIn(base));
            ruleNames.addAll(override.get("profile").get("rules").keys());
        }
        for (Kind kind : Kind.values()) {
            byKind.put(kind, ProfileReader.read(ofKind(usual, kind), kind, ruleNames));
        }
        for (int i = 0; i < items.size(); i++) {
            overrides.add(entry(items.get(i), bases.get(i), ruleNames));
        }
    }

    private static Setting withPreset(Setting profiles, String preset) {
        try {
            return profiles.withPreset(preset);
        } catch (IllegalArgumentException e) {
            throw new ConfigException(String.valueOf(e.getMessage()));
        }
    }

    private static Entry entry(Setting override, Setting profiles, Set<String> ruleNames) {
        Setting only = override.get("kind");
        Map<Kind, Profile> amended = new EnumMap<>(Kind.class);
        for (Kind kind : only.isSet() ? List.of(only.oneOf(Kind.values(), Kind::key)) : List.of(Kind.values())) {
            Setting own = only.isSet() ? override.get("profile") : general(override.get("profile"), kind);
            amended.put(kind, ProfileReader.read(ofKind(profiles, kind).under(own), kind, ruleNames));
        }
        return new Entry(override.get("beds").glob(), override.get("channels").glob(), amended);
    }

    private static List<String> rulesIn(Setting profiles) {
        return Stream.of(Kind.values())
                .flatMap(kind -> ofKind(profiles, kind).get("rules").keys().stream())
                .toList();
    }

    private static Setting ofKind(Setting profiles, Kind kind) {
        return general(profiles.get("all"), kind).under(profiles.get(kind.key()));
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

    /** The rules that some profile has switched on. */
    SortedSet<String> ruleNames() {
        return Stream.concat(
                        byKind.values().stream(),
                        overrides.stream().flatMap(override -> override.profiles().values().stream()))
                .flatMap(profile -> profile.rules().rules().stream())
                .map(Rule::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** What a kind takes of settings that name no kind. */
    private static Setting general(Setting profile, Kind kind) {
        return OWN_KEYS.containsKey(kind) ? profile.without(OWN_KEYS.get(kind)) : profile;
    }
}
