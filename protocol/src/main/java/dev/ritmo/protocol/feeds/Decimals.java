package dev.ritmo.protocol.feeds;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers as HL7 and FHIR write them. A wave is mostly these, so they are read in place, with no strings made. */
final class Decimals {
    /** Up to this many digits, the whole number and its power of ten are exact, and so one division rounds rightly. */
    private static final int EXACT_DIGITS = 15;

    private static final int LONGEST = 400;
    private static final Pattern ANY = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?");

    private Decimals() {}

    /** The number in the text, or NaN. */
    static double parse(String text) {
        return parse(text, 0, text.length());
    }

    /** The number between two positions, or NaN. */
    static double parse(String text, int from, int to) {
        boolean negative = from < to && text.charAt(from) == '-';
        long whole = 0;
        long divisor = 0;
        int digits = 0;
        for (int i = negative ? from + 1 : from; i < to; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && digits++ < EXACT_DIGITS) {
                whole = 10 * whole + (c - '0');
                divisor *= 10;
            } else if (c == '.' && divisor == 0) {
                divisor = 1;
            } else {
                return parseAny(text.substring(from, to).strip());
            }
        }
        return digits == 0 ? Double.NaN : (double) (negative ? -whole : whole) / (double) Math.max(1, divisor);
    }

    /** The shortest text that reads back as the value, with no exponent, which HL7 forbids. */
    static String format(double value) {
        return value == (int) value
                ? Integer.toString((int) value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static double parseAny(String text) {
        return text.length() <= LONGEST && ANY.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }
}
