package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The packets of a Vital Recorder file: gzip around a header, and then a type, a length and data for each. */
final class VitalPackets implements Closeable {

    static final int TRACK = 0;
    static final int RECORD = 1;
    static final int DEVICE = 9;

    private static final int BUFFER_BYTES = 16_384;

    private final InputStream in;
    private long remaining;
    private boolean cut;

    VitalPackets(Input input) throws IOException {
        InputStream file = input.open();
        try {
            in = new BufferedInputStream(new GZIPInputStream(file, BUFFER_BYTES), BUFFER_BYTES);
            byte[] header = in.readNBytes(10);
            if (header.length < 10 || !new String(header, ISO_8859_1).startsWith("VITA")) {
                throw new ZipException();
            }
            remaining = LittleEndian.signed(header, 8, 2) & 0xffff;
        } catch (ZipException | EOFException e) {
            file.close();
            throw new IOException("it does not begin as a Vital Recorder file does", e);
        }
    }

    /** Says whether the file broke off. Recorders are often stopped so. */
    boolean isCut() {
        return cut;
    }

    /** Moves to the next packet, and returns its type, or -1 at the end. */
    int next() throws IOException {
        try {
            if (cut) {
                return -1;
            }
            in.skipNBytes(remaining);
            remaining = 0;
            int type = in.read();
            if (type >= 0) {
                remaining = Integer.BYTES;
                ByteBuffer length = read(Integer.BYTES);
                remaining = cut ? 0 : Integer.toUnsignedLong(length.getInt());
            }
            return cut ? -1 : type;
        } catch (EOFException | ZipException e) {
            cut = true;
            return -1;
        }
    }

    /** The packet's next bytes. There are fewer than asked for if it or the file ends. */
    ByteBuffer read(int most) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(most, remaining)).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (bytes.hasRemaining() && !cut) {
                int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
                cut = count < 0;
                bytes.position(bytes.position() + Math.max(0, count));
            }
        } catch (EOFException | ZipException e) {
            cut = true;
        }
        remaining -= bytes.position();
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
