package dev.ritmo.protocol.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the bed and the patient of an Observation. FHIR gives it no place of its own, so references are followed. */
final class FhirSubjects {
    static final String LOCATION_EXTENSION = "http://hl7.org/fhir/StructureDefinition/event-location";

    /** References are followed for every Observation, so the lists that they lead to are not read past this. */
    private static final int MOST_LISTED = 64;

    private final Map<String, JsonNode> resources = new HashMap<>();

    /** Notes a resource of the same Bundle. */
    void add(JsonNode resource, String url) {
        resources.put(
                resource.path("resourceType").asText() + "/"
                        + resource.path("id").asText(),
                resource);
        if (!url.isEmpty()) {
            resources.put(url, resource);
        }
    }

    /**
     * The bed is the first of: the Observation's own location, its encounter's, its device's, and the device itself.
     */
    Waves.Subject of(JsonNode observation) {
        JsonNode device = deviceOf(observation);
        JsonNode subject = observation.path("subject");
        boolean atLocation = subject.path("reference").asText().startsWith("Location/");
        String bed = Stream.of(
                        listed(observation.path("extension"))
                                .filter(extension ->
                                        extension.path("url").asText().equals(LOCATION_EXTENSION))
                                .map(extension -> extension.path("valueReference")),
                        Stream.of(subject).filter(unused -> atLocation),
                        present(resolve(observation.path("encounter"), observation)),
                        Stream.of(resolve(device, observation).path("location"), device))
                .flatMap(references -> references)
                .map(reference -> nameOf(reference, observation))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        String patient = atLocation ? "" : nameOf(subject, observation);
        return new Waves.Subject(bed, patient.isEmpty() ? nameOf(observation.path("encounter"), observation) : patient);
    }

    /** A DeviceMetric is one channel of a device, which R4 calls its source. */
    private JsonNode deviceOf(JsonNode observation) {
        JsonNode metric = resolve(observation.path("device"), observation);
        return Stream.of(metric.path("source"), metric.path("device"))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(observation.path("device"));
    }

    /** An encounter's locations that have not ended, the last first. */
    private static Stream<JsonNode> present(JsonNode encounter) {
        Deque<JsonNode> present = new ArrayDeque<>();
        listed(encounter.path("location"))
                .filter(stay ->
                        List.of("", "active").contains(stay.path("status").asText()))
                .forEach(stay -> present.push(stay.path("location")));
        return present.stream();
    }

    /**
     * A reference's own id comes first, as it is the same whether or not the resource is at hand. One that means
     * nothing outside its record gives way to what the resource says of itself.
     */
    private String nameOf(JsonNode reference, JsonNode observation) {
        String target = reference.path("reference").asText("").strip();
        if (!target.isEmpty() && !target.startsWith("#") && !target.startsWith("urn:")) {
            int history = target.indexOf("/_history/");
            String current = history < 0 ? target : target.substring(0, history);
            return current.substring(
                    Math.max(current.lastIndexOf('/'), Math.max(current.lastIndexOf('|'), current.lastIndexOf('=')))
                            + 1);
        }
        String own = FhirJson.text(resolve(reference, observation), "/identifier/0/value", "/name", "/id");
        return own.isEmpty() ? FhirJson.text(reference, "/identifier/value", "/display", "/reference") : own;
    }

    private JsonNode resolve(JsonNode reference, JsonNode observation) {
        String target = reference.path("reference").asText();
        return target.startsWith("#")
                ? listed(observation.path("contained"))
                        .filter(resource -> resource.path("id").asText().equals(target.substring(1)))
                        .findFirst()
                        .orElse(MissingNode.getInstance())
                : resources.getOrDefault(target, MissingNode.getInstance());
    }

    private static Stream<JsonNode> listed(JsonNode list) {
        return list.valueStream().limit(MOST_LISTED);
    }
}
