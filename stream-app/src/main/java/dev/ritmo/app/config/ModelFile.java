package dev.ritmo.app.config;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.ritmo.app.engine.Model;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.app.engine.WindowAnalysis;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.models.Classifier;
import dev.ritmo.signal.models.Gaussian;
import dev.ritmo.signal.models.Mixture;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model as it is stored: JSON, whose field names are the component names of the records here. Renaming one needs a
 * new version, and a migration from every earlier one.
 */
public final class ModelFile {
    private static final String FORMAT = "ritmo-model";
    private static final int VERSION = 1;
    private static final int LARGEST_BYTES = 16 << 20;

    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
            .build();

    private record Component(double weight, double[] mean, double[][] covariance) {}

    /** {@code about} is for people, and is never read. */
    private record Stored(
            String format,
            int version,
            Map<String, Object> about,
            Map<String, String> trainedWith,
            List<String> measures,
            double prior,
            List<Component> positive,
            List<Component> negative) {}

    private ModelFile() {}

    /**
     * Returns the settings of a profile that its measures depend on, by their keys. A model suits the profiles that
     * have the same.
     */
    public static Map<String, String> basisOf(Profile profile) {
        return basisOf(profile.rateHz(), profile.windowMicros(), profile.analysis());
    }

    static Map<String, String> basisOf(double rateHz, long windowMicros, WindowAnalysis analysis) {
        Map<String, String> basis = new LinkedHashMap<>();
        basis.put(
                "window",
                BigDecimal.valueOf(windowMicros, 6).stripTrailingZeros().toPlainString() + "s");
        basis.put(
                "rateHz",
                rateHz == 0
                        ? "native"
                        : BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString());
        basis.put("despike", String.valueOf(analysis.despike()));
        basis.put("denoise", String.valueOf(analysis.denoise()));
        basis.put("cycles", String.valueOf(analysis.cycles()));
        basis.put("parameters", analysis.parameters().toString());
        return basis;
    }

    /** Returns the text of a model that was trained on that basis. */
    public static String encode(
            List<Measure> measures, Classifier classifier, Map<String, String> basis, Map<String, Object> about)
            throws IOException {

        return JSON.writerWithDefaultPrettyPrinter()
                        .writeValueAsString(new Stored(
                                FORMAT,
                                VERSION,
                                about,
                                basis,
                                measures.stream().map(Measure::key).toList(),
                                classifier.prior(),
                                stored(classifier.positive()),
                                stored(classifier.negative())))
                + "\n";
    }

    /** Reads a model for a profile of that basis. Any fault is an {@link IllegalArgumentException}. */
    static Model read(String name, Path file, Map<String, String> basis) {

        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw new IllegalArgumentException("a model may have at most " + LARGEST_BYTES + " bytes");
            }
            return decode(name, JSON.readTree(bytes), basis);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(file + ": no such file", e);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    file + ": it is not a whole model: "
                            + e.getOriginalMessage()
                                    .replaceFirst("(?s)[;(].*", "")
                                    .strip(),
                    e);
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    private static Model decode(String name, JsonNode json, Map<String, String> basis) throws JsonProcessingException {
        if (!json.path("format").asText().equals(FORMAT)) {
            throw new IllegalArgumentException("it is not a model that ritmo train wrote");
        }
        if (json.path("version").asInt() != VERSION) {
            throw new IllegalArgumentException("it has format version "
                    + json.path("version").asInt() + ", but this release reads version " + VERSION);
        }
        Stored stored = JSON.treeToValue(json, Stored.class);
        basis.forEach((key, here) -> {
            if (!here.equals(stored.trainedWith().get(key))) {
                throw new IllegalArgumentException("it was trained with " + key + ": "
                        + stored.trainedWith().get(key) + ", but a profile that it would apply to has " + here
                        + "; give it to one kind, with the same settings");
            }
        });
        return new Model(
                name,
                stored.measures().stream().map(Measure::named).toList(),
                new Classifier(stored.prior(), mixture(stored.positive()), mixture(stored.negative())));
    }

    private static List<Component> stored(Mixture mixture) {
        return mixture.components().stream()
                .map(each -> new Component(each.weight(), each.mean(), each.covariance()))
                .toList();
    }

    private static Mixture mixture(List<Component> stored) {
        return new Mixture(stored.stream()
                .map(each -> new Gaussian(each.weight(), each.mean(), each.covariance()))
                .toList());
    }
}
