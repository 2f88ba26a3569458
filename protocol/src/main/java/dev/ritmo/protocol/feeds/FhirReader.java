package dev.ritmo.protocol.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ritmo.protocol.frames.Chunk;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the waves of a FHIR R4 or R5 Observation, or of those in a Bundle. */
final class FhirReader {
    private static final Set<String> MDC_SYSTEMS =
            Set.of("urn:iso:std:iso:11073:10101", "urn:oid:2.16.840.1.113883.6.24");

    private static final Pattern BARE_ZONE = Pattern.compile("([-+]\\d\\d)(\\d\\d)$");

    private final FeedSettings settings;
    private final Waves waves;
    private final FhirSubjects subjects = new FhirSubjects();
    private final List<JsonNode> observations = new ArrayList<>();

    FhirReader(FeedSettings settings, Waves waves) {
        this.settings = settings;
        this.waves = waves;
    }

    void read(JsonNode resource) {
        String type = resource.path("resourceType").asText();
        if (!type.equals("Observation") && !type.equals("Bundle")) {
            waves.fault(Decoded.Cause.UNSUPPORTED, "resourceType must be Observation or Bundle");
            return;
        }
        gather(resource, "");
        for (int i = 0; i < observations.size(); i++) {
            JsonNode observation = observations.get(i);
            List<JsonNode> parts = Stream.concat(
                            Stream.of(observation),
                            observation.path("component").valueStream())
                    .filter(part -> part.hasNonNull("valueSampledData"))
                    .toList();
            if (!parts.isEmpty()) {
                observation(observation, parts, observations.size() == 1 ? "" : "Observation " + (i + 1) + ": ");
            }
        }
    }

    private void gather(JsonNode resource, String url) {
        switch (resource.path("resourceType").asText()) {
            case "Bundle" ->
                resource.path("entry")
                        .forEach(entry -> gather(
                                entry.path("resource"), entry.path("fullUrl").asText()));
            case "Observation" -> {
                if (!Set.of("entered-in-error", "cancelled")
                        .contains(resource.path("status").asText())) {
                    observations.add(resource);
                }
            }
            default -> subjects.add(resource, url);
        }
    }

    private void observation(JsonNode observation, List<JsonNode> parts, String which) {
        Waves.Subject named = subjects.of(observation);
        Waves.Subject subject = new Waves.Subject(waves.bed(named.bed()), named.patient());
        if (subject.bed().isEmpty()) {
            waves.fault(
                    Decoded.Cause.MALFORMED,
                    which + "no location or device names the bed; if the record's key does, set feeds.bed to key");
            return;
        }
        String time = FhirJson.text(observation, "/effectiveDateTime", "/effectiveInstant", "/effectivePeriod/start");
        Map<String, Integer> copies = new HashMap<>();
        for (JsonNode part : parts) {
            try {
                FeedSettings.Identity identity = Mdc.identify(term(part.path("code")), settings);
                for (Chunk chunk : new SampledData(part.path("valueSampledData")).chunks(identity, start(time))) {
                    waves.add(
                            subject,
                            copies.merge(chunk.channel().name(), 1, Integer::sum)
                                    .toString(),
                            chunk);
                }
            } catch (IllegalArgumentException e) {
                waves.fault(Decoded.Cause.MALFORMED, which + e.getMessage());
            }
        }
    }

    private static Mdc.Term term(JsonNode concept) {
        JsonNode coding = concept.path("coding")
                .valueStream()
                .filter(each -> MDC_SYSTEMS.contains(each.path("system").asText()))
                .findFirst()
                .orElse(concept.at("/coding/0"));
        String display = FhirJson.text(coding, "/display");
        return new Mdc.Term(
                FhirJson.text(coding, "/code"), display.isEmpty() ? FhirJson.text(concept, "/text") : display);
    }

    /** A space for the T, or a zone with no colon, is not FHIR, but can mean only one thing. */
    private Waves.Start start(String time) {
        String usual = BARE_ZONE.matcher(time.replace(' ', 'T')).replaceFirst("$1:$2");
        try {
            TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(usual, ZonedDateTime::from, LocalDateTime::from);
            return Waves.Start.of(
                    parsed instanceof LocalDateTime local
                            ? local.atZone(settings.zone()).toInstant()
                            : Instant.from(parsed),
                    time.contains("."));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "effectiveDateTime, effectiveInstant or effectivePeriod.start must give a date and a time");
        }
    }
}
