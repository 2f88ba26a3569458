package dev.ritmo.app.config;

import dev.ritmo.app.alerts.Rule;
import dev.ritmo.app.engine.Model;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.app.engine.QualityLimits;
import dev.ritmo.app.engine.WindowAnalysis;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a profile does to each window, and knows which names its rules may read. */
final class AnalysisReader {
    private final Setting profile;
    private final Kind kind;

    AnalysisReader(Setting profile, Kind kind) {
        this.profile = profile;
        this.kind = kind;
    }

    QualityLimits limits() {
        Setting quality = profile.get("quality")
                .only("minValidFraction", "maxSpikeFraction", "maxFlatFraction", "maxClippedFraction");
        return new QualityLimits(
                quality.get("minValidFraction").number(0, 1),
                quality.get("maxSpikeFraction").number(0, 1),
                quality.get("maxFlatFraction").number(0, 1),
                quality.get("maxClippedFraction").number(0, 1));
    }

    /** Returns the name of a model or a measure that the profile can have. */
    String name(Setting name) {
        return profile.get("models").keys().contains(name.text())
                ? name.text()
                : suited(name.check(() -> Measure.named(name.text())), name).key();
    }

    /** The measures are those listed, then those that the rules read, then those that the models read. */
    WindowAnalysis read(List<Rule> rules, double rateHz, long windowMicros) {
        WindowAnalysis bare = new WindowAnalysis(
                profile.get("despike").bool(),
                kind != Kind.RR && profile.get("denoise").bool(),
                kind != Kind.RR && profile.get("cycles").bool(),
                limits(),
                List.of(),
                parameters(profile.get("parameters")),
                List.of());
        Set<Measure> measures = new LinkedHashSet<>();
        Stream.concat(
                        profile.get("measures").items().stream().map(this::name),
                        rules.stream().flatMap(rule -> rule.when().measures().stream()))
                .forEach(name -> Measure.find(name).ifPresent(measures::add));
        List<Model> models = new ArrayList<>();
        for (String name : profile.get("models").keys()) {
            Setting file = profile.get("models").get(name);
            Model model =
                    file.check(() -> ModelFile.read(name, file.path(), ModelFile.basisOf(rateHz, windowMicros, bare)));
            model.measures().forEach(measure -> measures.add(suited(measure, file)));
            models.add(model);
        }
        return new WindowAnalysis(
                bare.despike(),
                bare.denoise(),
                bare.cycles(),
                bare.limits(),
                List.copyOf(measures),
                bare.parameters(),
                List.copyOf(models));
    }

    /** A measure that a kind of channel cannot have would leave its rule silent for ever. */
    private Measure suited(Measure measure, Setting blamed) {
        if (!measure.input().suits(kind == Kind.RR)) {
            throw blamed.error(measure.key()
                    + (kind == Kind.RR
                            ? " is a measure of waveforms, and would apply here to rr channels too; name a kind"
                            : " is a measure of beats, so it belongs under the kind rr"));
        }
        return measure;
    }

    private static Parameters parameters(Setting given) {
        given.only("m", "r", "d", "tau", "delta", "beta", "dfaOrder", "dfaScales", "lags", "surrogates", "surrogateOf");
        Parameters parameters = Parameters.DEFAULTS
                .withTemplates(given.get("m").integer(1, 10), given.get("r").number(0.001, 10))
                .withPatterns(
                        given.get("d").integer(2, 8),
                        given.get("tau").integer(1, 1000),
                        given.get("delta").number(0, 10))
                .withSymbols(given.get("beta").integer(2, 256))
                .withEmbedding(embedding(given.get("lags")))
                .withSurrogates(
                        given.get("surrogates").integer(5, 200),
                        given.get("surrogateOf").oneOf(Measure.ofRegularity().toArray(Measure[]::new), Measure::key));
        int order = given.get("dfaOrder").integer(1, 5);
        Setting scales = given.get("dfaScales");
        List<Integer> sizes = scales.is("auto")
                ? List.of()
                : scales.items().stream()
                        .map(size -> size.integer(3, Profile.MOST_SAMPLES))
                        .toList();
        return scales.check(() -> parameters.withDfa(order, sizes));
    }

    private static @Nullable Embedding embedding(Setting lags) {
        return lags.is("auto")
                ? null
                : lags.check(() ->
                        Embedding.parse(lags.items().stream().map(Setting::text).collect(Collectors.joining(","))));
    }
}
