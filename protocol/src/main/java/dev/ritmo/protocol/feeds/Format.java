package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.events.Keyed;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;

/** The formats in which a frame can be sent. {@link Decoder} gives back the very samples from each. */
public enum Format implements Keyed {
    /** A native frame in Protobuf. */
    PROTOBUF,
    /** A native frame in JSON. */
    JSON,
    /** HL7 v2 with the attributes of IHE's waveform content module. */
    HL7,
    /** HL7 v2 in the style of Mindray's monitors. */
    HL7_MINDRAY,
    /** HL7 v2 in the style of Capsule's gateways. */
    HL7_CAPSULE,
    /** HL7 v2 in the style of Vital Recorder. */
    HL7_VITAL,
    /** A FHIR R4 Bundle of Observations. */
    FHIR,
    /** A FHIR R5 Bundle of Observations. */
    FHIR_R5;

    /**
     * Encodes a frame.
     *
     * @throws IllegalArgumentException if it has an RR channel and this is not a native format
     */
    public byte[] encode(Frame frame) {
        if (!isNative()
                && frame.chunks().stream().anyMatch(chunk -> chunk.channel().kind() == Kind.RR)) {
            throw new IllegalArgumentException("RR intervals can be sent only as protobuf or json");
        }
        return switch (this) {
            case PROTOBUF -> Encoding.PROTOBUF.encode(frame);
            case JSON -> Encoding.JSON.encode(frame);
            case HL7, HL7_MINDRAY, HL7_CAPSULE, HL7_VITAL -> new Hl7Writer(this).write(frame);
            case FHIR, FHIR_R5 -> FhirWriter.write(frame, this == FHIR_R5);
        };
    }

    /** Says whether it is one of Ritmo's own. */
    public boolean isNative() {
        return this == PROTOBUF || this == JSON;
    }

    /** Returns the media type, for a record's {@code content-type} header. */
    public String contentType() {
        return switch (this) {
            case PROTOBUF -> "application/x-protobuf";
            case JSON -> "application/json";
            case HL7, HL7_MINDRAY, HL7_CAPSULE, HL7_VITAL -> "x-application/hl7-v2+er7";
            case FHIR, FHIR_R5 -> "application/fhir+json";
        };
    }
}
