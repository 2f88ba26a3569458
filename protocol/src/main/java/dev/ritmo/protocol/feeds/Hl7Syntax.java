package dev.ritmo.protocol.feeds;

import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.model.Segment;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import java.util.stream.Stream;

/**
 * The delimiters of one HL7 message, and its segments as HAPI parses them.
 *
 * <p>HAPI gets one segment at a time, with no model of the message. So any version and any order of segments will do,
 * and what is not needed, such as a report in a field, is never parsed.
 */
final class Hl7Syntax {
    /** HAPI's work grows faster than a segment does, and no field that is read lies further in. */
    private static final int LONGEST_PARSED = 2048;

    private static final int DELIMITERS_END = 8;
    private static final PipeParser PARSER = PipeParser.getInstanceWithNoValidation();

    /** A parsed segment. Fields and components count from 1, and what is absent or null is empty. */
    record Fields(Segment segment) {
        String get(int field) {
            return get(field, 1);
        }

        String get(int field, int component) {
            return get(field, 0, component);
        }

        String get(int field, int repetition, int component) {
            try {
                String value =
                        field > segment.numFields() ? null : Terser.get(segment, field, repetition, component, 1);
                return value == null || value.equals("\"\"") ? "" : value.strip();
            } catch (HL7Exception e) {
                throw broken(segment.getName());
            }
        }

        Mdc.Term term(int field) {
            return new Mdc.Term(get(field, 1), get(field, 2));
        }
    }

    private final EncodingCharacters delimiters;
    private final Message parent = new GenericMessage.V26(PARSER.getFactory());

    /** Takes the delimiters from an MSH segment. */
    Hl7Syntax(String header) {
        if (header.length() < DELIMITERS_END
                || header.substring(3, DELIMITERS_END)
                                .chars()
                                .filter(Hl7Syntax::canDelimit)
                                .distinct()
                                .count()
                        < 5) {
            throw new IllegalArgumentException("MSH must go on with five different delimiters, such as |^~\\&");
        }
        delimiters = new EncodingCharacters(header.charAt(3), header.substring(4, DELIMITERS_END));
        parent.setParser(PARSER);
    }

    static Hl7Syntax usual() {
        return new Hl7Syntax("MSH|^~\\&");
    }

    /** The segments of a text, which may end in CR, LF or both, and be padded or framed. */
    static Stream<String> segments(String text) {
        return text.replace('\u001c', '\r')
                .lines()
                .map(line -> line.replace("\ufeff", "").trim())
                .filter(line -> !line.isEmpty());
    }

    char fieldSeparator() {
        return delimiters.getFieldSeparator();
    }

    char componentSeparator() {
        return delimiters.getComponentSeparator();
    }

    char repetitionSeparator() {
        return delimiters.getRepetitionSeparator();
    }

    /** Parses a segment whose name is known to be its first three characters. */
    Fields parse(String line) {
        String name = line.substring(0, 3);
        Segment segment = new GenericSegment(parent, name);
        try {
            PARSER.parse(segment, line.substring(0, Math.min(line.length(), LONGEST_PARSED)), delimiters);
        } catch (HL7Exception | RuntimeException e) {
            throw broken(name);
        }
        return new Fields(segment);
    }

    /** Text as a component may hold it. */
    String escape(String text) {
        return PARSER.getParserConfiguration().getEscaping().escape(text, delimiters);
    }

    /** HAPI's own message may quote the segment, so it is not passed on. */
    private static IllegalArgumentException broken(String segment) {
        return new IllegalArgumentException("a " + segment + " segment cannot be parsed");
    }

    private static boolean canDelimit(int c) {
        return c > ' ' && c < 127 && !Character.isLetterOrDigit(c);
    }
}
