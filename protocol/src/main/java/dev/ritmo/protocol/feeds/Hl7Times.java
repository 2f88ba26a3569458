package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Micros;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HL7's DTM type, {@code YYYYMMDDHHMMSS[.S...][+ZZZZ]}. Some monitors write the milliseconds with no point. */
final class Hl7Times {
    private static final Pattern DTM = Pattern.compile(
            "(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(?:[.,]?(\\d{1,9}))?(Z|[-+]\\d\\d(?::?\\d\\d)?)?");
    private static final DateTimeFormatter WRITTEN =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss.SSSSSS").withZone(ZoneOffset.UTC);
    private static final int STANDARD_LENGTH = "YYYYMMDDHHMMSS.SSSS".length();

    private Hl7Times() {}

    /** Reads a time, in {@code zone} if it has none. {@code field} names it in an error. */
    static Waves.Start parse(String text, ZoneId zone, String field) {
        Matcher time = DTM.matcher(text);
        if (!time.matches()) {
            throw new IllegalArgumentException(field + " is not a time to the second, as YYYYMMDDHHMMSS[.SSSS][+ZZZZ]");
        }
        String fraction = time.group(7);
        try {
            LocalDateTime local = LocalDateTime.of(
                    number(time, 1),
                    number(time, 2),
                    number(time, 3),
                    number(time, 4),
                    number(time, 5),
                    number(time, 6),
                    fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9)));
            return Waves.Start.of(
                    local.atZone(time.group(8) == null ? zone : ZoneOffset.of(time.group(8)))
                            .toInstant(),
                    fraction != null);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(field + " is not a date and time that exists");
        }
    }

    /** The zone of a message's own time, which HL7 makes the default for the rest of it. */
    static ZoneId zoneOf(String text, ZoneId otherwise) {
        Matcher time = DTM.matcher(text);
        try {
            return time.matches() && time.group(8) != null ? ZoneOffset.of(time.group(8)) : otherwise;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("MSH-7 has a zone that does not exist");
        }
    }

    /** Writes a time to the standard's tenth of a millisecond, or further if that would not be exact. */
    static String format(long micros) {
        String text = WRITTEN.format(Micros.toInstant(micros));
        return (text.endsWith("00") ? text.substring(0, STANDARD_LENGTH) : text) + "+0000";
    }

    private static int number(Matcher time, int group) {
        return Integer.parseInt(time.group(group));
    }
}
