package dev.ritmo.ingest.gateway;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** The Minimal Lower Layer Protocol, which puts each message in a block: {@code 0B}, the message, {@code 1C 0D}. */
final class Mllp {

    /** What follows a block and any padding. */
    enum Opening {
        BLOCK,
        END,
        OTHER
    }

    /** A block's message, or if it is too long, the start of that. */
    record Block(byte[] bytes, boolean whole) {}

    private static final byte START = 0x0b;
    private static final byte END = 0x1c;

    /** What senders put between blocks, if only to keep the connection alive. */
    private static final String PADDING = "\r\n\0 \t\u001c";

    private final InputStream in;
    private final OutputStream out;
    private final int mostBytes;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192).limit(0);

    Mllp(InputStream in, OutputStream out, int mostBytes) {
        this.in = in;
        this.out = out;
        this.mostBytes = mostBytes;
    }

    Opening awaitOpening() throws IOException {
        while (fill()) {
            byte next = buffer.get();
            if (PADDING.indexOf(next) < 0) {
                return next == START ? Opening.BLOCK : Opening.OTHER;
            }
        }
        return Opening.END;
    }

    /**
     * Reads the block that has opened. If another opens inside it, the sender has begun again, and the first is void.
     */
    Block read() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        while (fill()) {
            int from = buffer.position();
            int to = seekDelimiter();
            message.write(buffer.array(), from, to - from);
            if (message.size() > mostBytes) {
                return new Block(message.toByteArray(), false);
            }
            if (buffer.hasRemaining()) {
                if (buffer.get() == END) {
                    return new Block(message.toByteArray(), true);
                }
                message.reset();
            }
        }
        throw new EOFException("it ended inside a message");
    }

    /** Passes over the rest of a block that was too long. */
    void skipRest() throws IOException {
        do {
            seekDelimiter();
        } while (!buffer.hasRemaining() && fill());
    }

    /** Writes a block at once, as some senders take the first packet for the whole. */
    void write(byte[] message) throws IOException {
        out.write(ByteBuffer.allocate(message.length + 3)
                .put(START)
                .put(message)
                .put(END)
                .put((byte) '\r')
                .array());
        out.flush();
    }

    private int seekDelimiter() {
        int at = buffer.position();
        while (at < buffer.limit() && buffer.get(at) != START && buffer.get(at) != END) {
            at++;
        }
        buffer.position(at);
        return at;
    }

    private boolean fill() throws IOException {
        if (!buffer.hasRemaining()) {
            buffer.clear().limit(Math.max(0, in.read(buffer.array())));
        }
        return buffer.hasRemaining();
    }
}
