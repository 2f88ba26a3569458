package dev.ritmo.ingest.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text, which may end in CR, LF or both. Their length is limited, and so is the memory that they take.
 */
final class Lines implements Closeable {

    private static final int FOLD_AFTER = 4096;

    private final Reader reader;
    private final int longest;
    private final CharBuffer buffer = CharBuffer.allocate(16_384).limit(0);
    private char foldAt = '\n';
    private long number;
    private boolean folded;
    private boolean afterReturn;

    Lines(Reader reader, int longest) {
        this.reader = reader;
        this.longest = longest;
    }

    /** From now on, gives a long line in pieces that end where that character was. */
    void foldAt(char separator) {
        foldAt = separator;
    }

    /** The number, from 1, of the last line that was read. */
    long number() {
        return number;
    }

    boolean hasNext() throws IOException {
        if (afterReturn && fill() && buffer.get(buffer.position()) == '\n') {
            buffer.get();
        }
        afterReturn = false;
        return fill();
    }

    @Nullable
    String next() throws IOException {
        if (!hasNext()) {
            return null;
        }
        number += folded ? 0 : 1;
        StringBuilder line = new StringBuilder();
        while (fill()) {
            char[] chars = buffer.array();
            int from = buffer.position();
            int to = from;
            while (to < buffer.limit() && !endsLine(chars[to], line.length() + to - from)) {
                to++;
            }
            line.append(chars, from, to - from);
            if (line.length() > longest) {
                throw new IOException("line " + number + " has over " + longest + " characters");
            }
            if (buffer.position(to).hasRemaining()) {
                char end = buffer.get();
                afterReturn = end == '\r';
                folded = end != '\r' && end != '\n';
                break;
            }
        }
        return line.toString();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean endsLine(char c, int length) {
        return c == '\n' || c == '\r' || (c == foldAt && length > FOLD_AFTER);
    }

    private boolean fill() throws IOException {
        if (!buffer.hasRemaining()) {
            buffer.clear().limit(Math.max(0, reader.read(buffer.array())));
        }
        return buffer.hasRemaining();
    }
}
