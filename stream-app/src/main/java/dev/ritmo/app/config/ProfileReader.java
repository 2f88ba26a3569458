package dev.ritmo.app.config;

import dev.ritmo.app.alerts.Rule;
import dev.ritmo.app.alerts.RuleSet;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.app.engine.WindowAnalysis;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.words.Alphabet;
import dev.ritmo.signal.words.FallWords;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one profile. */
final class ProfileReader {

    private static final double LONGEST_WINDOW_SECONDS = 3600;
    private static final double DAY_SECONDS = 86_400;
    private static final int MOST_BASELINE_WINDOWS = 50_000;

    /** A baseline's history and warm-up, in windows. */
    private record Memory(int remembered, int warmUp) {}

    private ProfileReader() {}

    static Profile read(Setting profile, Kind kind, Set<String> ruleNames) {
        checkKeys(profile);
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
        long cadence = profile.get("cadence").micros(0, DAY_SECONDS);
        AnalysisReader analyses = new AnalysisReader(profile, kind);
        List<Rule> rules = new RuleReader(analyses, ruleNames).read(profile.get("rules"));
        WindowAnalysis analysis = analyses.read(rules, rateHz, window);
        // This text is stored, so what is added to it must be silent by default.
        String basis = rateHz + " " + window + " " + analysis.despike() + " " + analysis.parameters()
                + (analysis.denoise() ? " denoise" : "") + (analysis.cycles() ? " cycles" : "");
        Memory memory = memory(profile.get("baseline"), window, hop);
        return new Profile(
                rateHz,
                window,
                hop,
                cadence,
                profile.get("dehum").bool(),
                analysis,
                profile.get("beats").bool(),
                profile.get("pulses").is("auto") ? null : profile.get("pulses").bool(),
                changes(
                        profile.get("changes"),
                        profile.get("rateHz"),
                        kind == Kind.RR ? Profile.Changes.BEATS_A_SECOND : rateHz),
                new RuleSet(
                        rules,
                        hop,
                        memory.remembered(),
                        memory.warmUp(),
                        analysis.costly(),
                        (int) Math.max(1, (cadence + hop - 1) / hop),
                        basis));
    }

    private static void checkKeys(Setting profile) {
        profile.only(
                "rateHz",
                "window",
                "hop",
                "cadence",
                "despike",
                "dehum",
                "denoise",
                "cycles",
                "beats",
                "pulses",
                "measures",
                "models",
                "parameters",
                "quality",
                "changes",
                "baseline",
                "rules");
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

    private static Memory memory(Setting baseline, long window, long hop) {
        baseline.only("history", "warmUp");
        Setting history = baseline.get("history");
        long historyMicros = history.micros(1, DAY_SECONDS);
        long warmUpMicros = baseline.get("warmUp").micros(0, DAY_SECONDS);
        if (warmUpMicros > historyMicros) {
            throw Setting.blame(history, baseline.get("warmUp")).error("history must be at least warmUp");
        }
        long warmUp = Math.max(RuleSet.FEWEST_BASELINE_VALUES, (warmUpMicros - window + hop - 1) / hop + 1);
        long remembered = Math.max(warmUp, historyMicros / hop);
        if (remembered > MOST_BASELINE_WINDOWS) {
            throw history.error("a baseline may remember at most " + MOST_BASELINE_WINDOWS + " windows");
        }
        return new Memory((int) remembered, (int) warmUp);
    }
}
