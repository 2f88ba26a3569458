package dev.ritmo.app.config;

import dev.ritmo.app.alerts.Rule;
import dev.ritmo.app.alerts.RuleSet;
import dev.ritmo.app.engine.Method;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.app.engine.QualityLimits;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.words.Alphabet;
import dev.ritmo.signal.words.FallWords;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one profile. */
final class ProfileReader {

    private static final double LONGEST_WINDOW_SECONDS = 3600;
    private static final double DAY_SECONDS = 86_400;
    private static final int MOST_BASELINE_WINDOWS = 50_000;
    private static final int FEWEST_BASELINE_WINDOWS = 5;

    private ProfileReader() {}

    static Profile read(Setting profile, Kind kind, Set<String> ruleNames) {
        profile.only(
                "rateHz",
                "window",
                "hop",
                "despike",
                "beats",
                "measures",
                "parameters",
                "quality",
                "changes",
                "baseline",
                "rules");
        double rateHz = kind == Kind.RR || profile.get("rateHz").is("native")
                ? 0
                : profile.get("rateHz").number(1, 10_000);
        long window = profile.get("window").micros(1, LONGEST_WINDOW_SECONDS);
        long hop = profile.get("hop").micros(0.1, LONGEST_WINDOW_SECONDS);
        if (hop > window) {
            throw Setting.blame(profile.get("hop"), profile.get("window")).error("hop must not be longer than window");
        }
        if (rateHz * (double) window / Micros.SECOND > Profile.MOST_SAMPLES) {
            throw Setting.blame(profile.get("window"), profile.get("rateHz"))
                    .error("window × rateHz must be at most " + Profile.MOST_SAMPLES + " samples");
        }
        QualityLimits limits = quality(profile.get("quality"));
        List<Rule> rules = new RuleReader(limits, kind, ruleNames).read(profile.get("rules"));

        Set<Measure> measures = new LinkedHashSet<>();
        profile.get("measures").items().forEach(name -> measures.add(RuleReader.measure(name, kind)));
        rules.forEach(rule -> rule.when().measures().forEach(name -> measures.add(Measure.named(name))));
        Method method = new Method(
                profile.get("despike").bool(), limits, List.copyOf(measures), parameters(profile.get("parameters")));

        String basis = rateHz + " " + window + " " + method.despike() + " " + method.parameters();
        return new Profile(
                rateHz,
                window,
                hop,
                method,
                profile.get("beats").bool(),
                changes(
                        profile.get("changes"),
                        profile.get("rateHz"),
                        kind == Kind.RR ? Profile.Changes.BEATS_A_SECOND : rateHz),
                ruleSet(profile.get("baseline"), rules, window, hop, basis));
    }

    private static QualityLimits quality(Setting quality) {
        quality.only("minValidFraction", "maxSpikeFraction", "maxFlatFraction", "maxClippedFraction");
        return new QualityLimits(
                quality.get("minValidFraction").number(0, 1),
                quality.get("maxSpikeFraction").number(0, 1),
                quality.get("maxFlatFraction").number(0, 1),
                quality.get("maxClippedFraction").number(0, 1));
    }

    private static Parameters parameters(Setting given) {
        given.only("m", "r", "d", "tau", "delta", "beta", "dfaOrder", "dfaScales");
        Parameters parameters = Parameters.DEFAULTS
                .withTemplates(given.get("m").integer(1, 10), given.get("r").number(0.001, 10))
                .withPatterns(
                        given.get("d").integer(2, 8),
                        given.get("tau").integer(1, 1000),
                        given.get("delta").number(0, 10))
                .withSymbols(given.get("beta").integer(2, 256));
        int order = given.get("dfaOrder").integer(1, 5);
        Setting scales = given.get("dfaScales");
        List<Integer> sizes = scales.is("auto")
                ? List.of()
                : scales.items().stream()
                        .map(size -> size.integer(3, Profile.MOST_SAMPLES))
                        .toList();
        return scales.check(() -> parameters.withDfa(order, sizes));
    }

    private static Profile.@Nullable Changes changes(Setting given, Setting rate, double rateHz) {
        given.only("enabled", "alphabet", "d", "tau", "halfWindow", "floor");
        Setting d = given.get("d");
        int tau = given.get("tau").integer(1, 1000);
        Alphabet alphabet = given.get("alphabet")
                        .oneOf(new String[] {"falls", "ordinal"}, name -> name)
                        .equals("falls")
                ? FallWords.of(d.is("auto") ? 6 : d.integer(1, 12), tau)
                : OrdinalPatterns.of(d.is("auto") ? 4 : d.integer(2, 8), tau);
        Setting floor = given.get("floor");
        Setting half = given.get("halfWindow");
        Profile.Changes changes =
                new Profile.Changes(alphabet, half.micros(1, 600), floor.is("auto") ? 0 : floor.number(1e-6, 0.69));
        if (!given.get("enabled").bool()) {
            return null;
        }
        if (rateHz > 0) {
            Setting.blame(half, d, given.get("tau"), rate).check(() -> changes.detector(rateHz));
        }
        return changes;
    }

    private static RuleSet ruleSet(Setting baseline, List<Rule> rules, long window, long hop, String basis) {
        baseline.only("history", "warmUp");
        Setting history = baseline.get("history");
        long historyMicros = history.micros(1, DAY_SECONDS);
        long warmUpMicros = baseline.get("warmUp").micros(0, DAY_SECONDS);
        if (warmUpMicros > historyMicros) {
            throw Setting.blame(history, baseline.get("warmUp")).error("history must be at least warmUp");
        }
        long warmUp = Math.max(FEWEST_BASELINE_WINDOWS, (warmUpMicros - window + hop - 1) / hop + 1);
        long remembered = Math.max(warmUp, historyMicros / hop);
        if (remembered > MOST_BASELINE_WINDOWS) {
            throw history.error("a baseline may remember at most " + MOST_BASELINE_WINDOWS + " windows");
        }
        return new RuleSet(rules, hop, (int) remembered, (int) warmUp, basis);
    }
}
