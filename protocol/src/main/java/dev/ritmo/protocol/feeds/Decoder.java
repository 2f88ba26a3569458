package dev.ritmo.protocol.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a record in any accepted format. It is safe for several threads, and throws for no input. */
public final class Decoder {
    /** The name of the Kafka header that may give a record's media type. */
    public static final String CONTENT_TYPE = "content-type";

    private static final Pattern CHARSET = Pattern.compile("charset=\"?([\\w.:-]{1,40})");

    private enum Syntax {
        NATIVE,
        HL7,
        FHIR,
        XML
    }

    private final FeedSettings settings;

    /** Creates a decoder. */
    public Decoder(FeedSettings settings) {
        this.settings = settings;
    }

    /**
     * Decodes one record of at most {@link Encoding#LARGEST_FRAME_BYTES}.
     *
     * @param contentType its media type; with none, or one that settles nothing, the content decides
     * @param key its Kafka key, or empty; the settings say whether that is the bed
     */
    public Decoded decode(byte[] bytes, String contentType, String key) {
        if (bytes.length > Encoding.LARGEST_FRAME_BYTES) {
            return Decoded.refused(
                    Decoded.Cause.OVER_LIMIT,
                    "the record has " + bytes.length + " bytes; the limit is " + Encoding.LARGEST_FRAME_BYTES);
        }
        String type = contentType.toLowerCase(Locale.ROOT);
        Waves waves = new Waves(settings, settings.bed() == FeedSettings.BedName.KEY ? key : "", "");
        try {
            return switch (syntaxOf(bytes, type)) {
                case NATIVE -> new Decoded(List.of(Encoding.decode(bytes)), null, false);
                case HL7 -> hl7(() -> Hl7Text.decode(bytes, charsetOf(type)), waves);
                case FHIR -> fhir(FhirJson.parse(bytes), waves);
                case XML ->
                    Decoded.refused(Decoded.Cause.UNSUPPORTED, "XML is not read; send FHIR as JSON, and HL7 with bars");
            };
        } catch (MalformedFrameException | IllegalArgumentException e) {
            return Decoded.refused(Decoded.Cause.MALFORMED, e.getMessage());
        }
    }

    /** Decodes HL7 messages from a file, of any size. Those that name no bed are {@code bed}'s. */
    public Decoded decodeHl7(byte[] bytes, @Nullable Charset charset, String bed) {
        return hl7(() -> Hl7Text.decode(bytes, charset), new Waves(settings, "", bed));
    }

    /** Decodes a FHIR resource from a file, of any size. Observations that name no bed are {@code bed}'s. */
    public Decoded decodeFhir(JsonNode resource, String bed) {
        return fhir(resource, new Waves(settings, "", bed));
    }

    private Decoded hl7(Supplier<String> text, Waves waves) {
        try {
            new Hl7Reader(settings, waves).read(text.get());
        } catch (UnsupportedOperationException e) {
            waves.fault(Decoded.Cause.UNSUPPORTED, String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            waves.fault(Decoded.Cause.MALFORMED, String.valueOf(e.getMessage()));
        }
        return waves.decoded();
    }

    private Decoded fhir(JsonNode resource, Waves waves) {
        new FhirReader(settings, waves).read(resource);
        return waves.decoded();
    }

    private static Syntax syntaxOf(byte[] bytes, String type) {
        String start = Hl7Text.start(bytes);
        if (type.contains("xml") || start.startsWith("<")) {
            return Syntax.XML;
        }
        if (type.contains("fhir")) {
            return Syntax.FHIR;
        }
        if (type.contains("hl7")
                || type.contains("er7")
                || List.of("MSH", "FHS", "BHS").contains(start)) {
            return Syntax.HL7;
        }
        return start.startsWith("{") && FhirJson.isResource(bytes) ? Syntax.FHIR : Syntax.NATIVE;
    }

    private static @Nullable Charset charsetOf(String type) {
        Matcher named = CHARSET.matcher(type);
        return named.find() ? Hl7Text.charset(named.group(1)) : null;
    }
}
