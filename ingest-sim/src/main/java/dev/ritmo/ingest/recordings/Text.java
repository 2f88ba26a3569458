package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** Decodes text whose encoding is not declared. */
final class Text {

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int SNIFFED_BYTES = 64 * 1024;
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d{1,3})?");

    private Text() {}

    /** Opens a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or failing those in Windows-1252. */
    static BufferedReader open(Input input) throws IOException {
        Charset charset = charsetOf(input);
        BufferedReader reader = new BufferedReader(new InputStreamReader(input.open(), charset));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    /** Up to so many characters from the start of a file. */
    static String head(Input input, int most) throws IOException {
        CharBuffer head = CharBuffer.allocate((int) Math.min(most, Files.size(input.file())));
        try (BufferedReader reader = open(input.quiet())) {
            int read = 0;
            while (head.hasRemaining() && read >= 0) {
                read = reader.read(head);
            }
        }
        return head.flip().toString();
    }

    /** Says whether decoded bytes are text indeed. */
    static boolean isPlain(String text) {
        return text.chars().filter(c -> c < '\t' || c == '\ufffd').count() * 100 <= text.length();
    }

    /** Reads a number in a header, with either decimal mark. */
    static double number(String text, String what) throws IOException {
        if (text.length() > 64 || !NUMBER.matcher(text).matches()) {
            throw new IOException("the header's " + what + ", " + Dialect.quoted(text) + ", is not a number");
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    static Charset charsetOf(Input input) throws IOException {
        return charsetOf(input.head(SNIFFED_BYTES));
    }

    /** Decodes a field of a binary header. */
    static String decode(byte[] bytes) {
        return new String(bytes, isUtf8(bytes, true) ? UTF_8 : WINDOWS_1252);
    }

    /** Digits and separators are ASCII, so in the wide encodings the zero bytes give the width and the order away. */
    private static Charset charsetOf(byte[] head) {
        int[] zeros = new int[4];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }
        int most = head.length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
        }
        if (zeros[1] > most && zeros[3] > most) {
            return StandardCharsets.UTF_16LE;
        }
        if (zeros[0] > most && zeros[2] > most) {
            return StandardCharsets.UTF_16BE;
        }
        return isUtf8(head, head.length < SNIFFED_BYTES) ? UTF_8 : WINDOWS_1252;
    }

    private static boolean isUtf8(byte[] bytes, boolean whole) {
        return !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
    }
}
