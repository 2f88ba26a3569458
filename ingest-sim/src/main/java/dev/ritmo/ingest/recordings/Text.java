package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes text whose encoding is not declared. */
final class Text {

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int SNIFFED_BYTES = 64 * 1024;
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private Text() {}

    /** Opens a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or failing those in Windows-1252. */
    static BufferedReader open(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(SNIFFED_BYTES);
        }
        BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charsetOf(head)));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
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
