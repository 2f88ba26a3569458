package dev.ritmo.protocol.feeds;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.stream.Stream;

/** The JSON of FHIR resources. */
final class FhirJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private FhirJson() {}

    /** Tells a resource from a native frame by the first field that only one of them has. */
    static boolean isResource(byte[] bytes) {
        try (JsonParser parser = JSON.createParser(bytes)) {
            parser.nextToken();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                if (field.equals("resourceType") || field.equals("channels")) {
                    return field.equals("resourceType");
                }
                parser.nextToken();
                parser.skipChildren();
            }
            return false;
        } catch (IOException e) {
            return false;
        }
    }

    static JsonNode parse(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            // Jackson's own message quotes the text, which may name a patient.
            throw new IllegalArgumentException("the FHIR resource is not whole and valid JSON");
        }
    }

    /** The first of these paths that has any text. */
    static String text(JsonNode node, String... pointers) {
        return Stream.of(pointers)
                .map(pointer -> node.at(pointer).asText("").strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }
}
