package dev.ritmo.protocol.feeds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The answer to an HL7 message, in the standard's original mode. */
public final class Acknowledgement {
    private static final int HEADER_BYTES = 4096;
    private static final AtomicLong SERIAL = new AtomicLong(System.currentTimeMillis());

    /** An outcome, as MSA-1 and the error code of HL7's table 0357. */
    public enum Outcome {
        /** The message is safe, or held nothing to keep. */
        ACCEPTED("AA", ""),
        /** Its content is wrong, and sending it again will not help. */
        MALFORMED("AE", "102^Data type error"),
        /** It is not of a kind that is read. */
        UNSUPPORTED("AR", "200^Unsupported message type"),
        /** It was too large, or could not be stored. */
        NOT_STORED("AR", "207^Application internal error");

        private final String code;
        private final String error;

        Outcome(String code, String error) {
            this.code = code;
            this.error = error;
        }
    }

    private final Hl7Syntax syntax = Hl7Syntax.usual();
    private final Hl7Syntax.Fields header;

    /** Prepares the answer to a message, of which the start is enough. Any bytes get one. */
    public Acknowledgement(byte[] message) {
        header = headerOf(new String(message, 0, Math.min(message.length, HEADER_BYTES), ISO_8859_1));
    }

    /** Says whether the sender wants an answer. It does unless both MSH-15 and MSH-16 say never. */
    public boolean isWanted() {
        return !(header.get(15).equals("NE") && header.get(16).equals("NE"));
    }

    /** Returns the answer. What it repeats of the message keeps its bytes, and so its character set. */
    public byte[] encode(Outcome outcome, String cause) {
        String text = syntax.escape(cause.replaceAll("[^ -~]", "?"));
        String answer = String.join(
                        "|",
                        "MSH|^~\\&",
                        party(5),
                        party(6),
                        party(3),
                        party(4),
                        Hl7Times.format(System.currentTimeMillis() * 1000),
                        "",
                        "ACK^" + syntax.escape(header.get(9, 2)) + "^ACK",
                        Long.toString(SERIAL.incrementAndGet()),
                        echo(11, "P"),
                        echo(12, "2.6"))
                + (header.get(18).isEmpty() ? "" : "||||||" + echo(18, ""))
                + "\rMSA|" + outcome.code + "|" + echo(10, "");
        return (outcome == Outcome.ACCEPTED
                        ? answer + "\r"
                        : answer + "|" + text + "\rERR|||" + outcome.error + "^HL70357|E||||" + text + "\r")
                .getBytes(ISO_8859_1);
    }

    private Hl7Syntax.Fields headerOf(String start) {
        int at = start.indexOf("MSH");
        try {
            String line = at < 0 ? "" : start.substring(at).split("[\\r\\n\\x0b\\x1c]", 2)[0];
            return new Hl7Syntax(line).parse(line);
        } catch (IllegalArgumentException e) {
            return syntax.parse("MSH|^~\\&");
        }
    }

    private String echo(int field, String otherwise) {
        return header.get(field).isEmpty() ? otherwise : syntax.escape(header.get(field));
    }

    private String party(int field) {
        return IntStream.of(1, 2, 3)
                .mapToObj(component -> syntax.escape(header.get(field, component)))
                .collect(Collectors.joining("^"))
                .replaceFirst("\\^{1,2}$", "");
    }
}
