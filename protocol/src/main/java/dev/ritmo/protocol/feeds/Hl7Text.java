package dev.ritmo.protocol.feeds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** From the bytes of an HL7 message to its text. */
final class Hl7Text {
    /** White space, MLLP's framing, and the bytes of Unicode's byte-order marks. */
    private static final String PADDING = " \t\r\n\0\u000b\u001c\u00ef\u00bb\u00bf\u00fe\u00ff";

    private static final int SEGMENT_NAME = 3;
    private static final int LONGEST_HEADER = 2048;
    private static final int CHARSET_FIELD = 18;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** The names of HL7's table 0211 that Java knows otherwise, with {@code 8859/n} left to a rule. */
    private static final Map<String, String> JAVA_NAMES = Map.of(
            "GB 18030-2000",
            "GB18030",
            "KS X 1001",
            "EUC-KR",
            "BIG-5",
            "Big5",
            "CNS 11643-1992",
            "x-EUC-TW",
            "ISO IR87",
            "ISO-2022-JP",
            "ISO IR159",
            "ISO-2022-JP-2",
            "ISO IR14",
            "JIS_X0201");

    private Hl7Text() {}

    /** The first three characters of text in any encoding, after padding. No Protobuf frame has a letter there. */
    static String start(byte[] bytes) {
        StringBuilder start = new StringBuilder();
        for (int i = 0; i < bytes.length && start.length() < SEGMENT_NAME; i++) {
            if (bytes[i] != 0 && (!start.isEmpty() || PADDING.indexOf(bytes[i] & 0xff) < 0)) {
                start.append((char) (bytes[i] & 0xff));
            }
        }
        return start.toString();
    }

    /**
     * Decodes by the given character set, or else MSH-18's. Many senders leave that at ASCII and write UTF-8 or
     * Windows-1252, and a saved message may have been recoded, so bytes that are valid UTF-8 are read as that.
     */
    static String decode(byte[] bytes, @Nullable Charset given) {
        if (given != null) {
            return new String(bytes, given);
        }
        String head = new String(bytes, 0, Math.min(bytes.length, LONGEST_HEADER), ISO_8859_1);
        int wide = head.indexOf("M\0S\0H");
        if (wide >= 0) {
            return new String(bytes, wide % 2 == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        String utf8 = new String(bytes, UTF_8);
        boolean shifts = utf8.indexOf('\u001b') >= 0;
        return utf8.indexOf('\ufffd') < 0 && !shifts ? utf8 : new String(bytes, declared(head));
    }

    /** The character set of a name in HL7 or in a media type. */
    static Charset charset(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        if (List.of("", "ASCII", "ISO IR6", "8859/1").contains(upper)) {
            return WINDOWS_1252;
        }
        try {
            return upper.startsWith("UNICODE")
                    ? UTF_8
                    : Charset.forName(JAVA_NAMES.getOrDefault(upper, upper.replace("8859/", "ISO-8859-")));
        } catch (IllegalArgumentException e) {
            throw new UnsupportedOperationException("the character set in MSH-18 or the content type is not known", e);
        }
    }

    /** If MSH-18 repeats, the last set is the one that goes beyond ASCII. */
    private static Charset declared(String head) {
        int at = head.indexOf("MSH");
        String header = at < 0 ? "" : head.substring(at).lines().findFirst().orElse("");
        if (header.length() <= SEGMENT_NAME + 2) {
            return WINDOWS_1252;
        }
        String[] fields = header.split(Pattern.quote(header.substring(SEGMENT_NAME, SEGMENT_NAME + 1)), -1);
        String names = fields.length < CHARSET_FIELD ? "" : fields[CHARSET_FIELD - 1];
        return charset(names.substring(names.lastIndexOf(header.charAt(SEGMENT_NAME + 2)) + 1));
    }
}
