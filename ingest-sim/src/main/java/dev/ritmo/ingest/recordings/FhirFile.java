package dev.ritmo.ingest.recordings;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.protocol.feeds.Decoded;
import dev.ritmo.protocol.feeds.Decoder;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The FHIR resources of a JSON file: one, a Bundle, an array, or one a line. They are decoded some megabytes at a time,
 * so only within such a batch may they be out of order. Devices, locations and encounters are kept for later batches.
 */
final class FhirFile implements MessageReader.Messages {

    private static final int BATCH_CHARS = 8 << 20;
    private static final int LONGEST_RESOURCE = 32 << 20;
    private static final int MOST_TOKENS = 1_000_000;
    private static final int MOST_KEPT_CHARS = 1 << 20;
    private static final Set<String> KEPT = Set.of("Device", "DeviceMetric", "Location", "Encounter", "Patient");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Decoder decoder;
    private final JsonParser parser;
    private final ArrayNode kept = JSON.createArrayNode();
    private long keptChars;

    /** The fields so far of the outermost resource, and whether its entries are being read. */
    private @Nullable ObjectNode outer;

    private boolean inEntries;
    private long resourceFrom;
    private int resourceTokens;
    private int firstLine;
    private boolean ended;

    FhirFile(Input input, Decoder decoder) throws IOException {
        this.decoder = decoder;
        this.parser = new JsonParserDelegate(JSON.createParser(Text.open(input))) {
            @Override
            public JsonToken nextToken() throws IOException {
                if (++resourceTokens > MOST_TOKENS || offset() - resourceFrom > LONGEST_RESOURCE) {
                    throw new IOException("a resource may have " + LONGEST_RESOURCE + " characters and " + MOST_TOKENS
                            + " JSON tokens");
                }
                return super.nextToken();
            }
        };
    }

    @Override
    public @Nullable Decoded next() throws IOException {
        if (ended) {
            return null;
        }
        ObjectNode bundle = JSON.createObjectNode().put("resourceType", "Bundle");
        ArrayNode entries = bundle.putArray("entry").addAll(kept);
        firstLine = parser.currentLocation().getLineNr();
        long from = offset();
        try {
            while (!ended && offset() - from < BATCH_CHARS) {
                step(entries);
            }
        } catch (JsonProcessingException e) {
            // Jackson's own message quotes the text, which may name a patient.
            ended = true;
            firstLine = parser.currentLocation().getLineNr();
            return new Decoded(
                    decoder.decodeFhir(bundle, MessageReader.UNNAMED_BED).frames(),
                    new Decoded.Fault(Decoded.Cause.MALFORMED, "it is cut short there, or is not valid"),
                    true);
        }
        return decoder.decodeFhir(bundle, MessageReader.UNNAMED_BED);
    }

    @Override
    public String place() {
        return "the JSON from line " + firstLine;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    private void step(ArrayNode entries) throws IOException {
        if (outer == null || inEntries) {
            resourceFrom = offset();
            resourceTokens = 0;
        }
        JsonToken token = parser.nextToken();
        if (token == null) {
            ended = true;
        } else if (inEntries) {
            inEntries = token != JsonToken.END_ARRAY;
            if (inEntries) {
                add(JSON.readTree(parser), entries);
            }
        } else if (outer == null) {
            outer = token == JsonToken.START_OBJECT ? JSON.createObjectNode() : null;
        } else if (token == JsonToken.END_OBJECT) {
            if (!outer.has("resourceType")) {
                throw new IOException("it is JSON, but not FHIR: an object has no resourceType");
            }
            add(JSON.createObjectNode().set("resource", outer), entries);
            outer = null;
        } else {
            String field = parser.currentName();
            inEntries = parser.nextToken() == JsonToken.START_ARRAY && field.equals("entry");
            if (!inEntries) {
                outer.set(field, JSON.readTree(parser));
            }
        }
    }

    private void add(JsonNode entry, ArrayNode entries) {
        entries.add(entry);
        if (KEPT.contains(entry.at("/resource/resourceType").asText()) && keptChars < MOST_KEPT_CHARS) {
            kept.add(entry);
            keptChars += offset() - resourceFrom;
        }
    }

    private long offset() {
        return parser.currentLocation().getCharOffset();
    }
}
