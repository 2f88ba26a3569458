package dev.ritmo.ingest.recordings;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Reads a FLAC stream bit by bit, the most significant first, and keeps the checksum of the bytes it has begun. */
final class Bits {

    private static final int CRC_POLYNOMIAL = 0x8005;
    private static final int[] CRC_TABLE =
            IntStream.range(0, 256).map(Bits::crcOf).toArray();

    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192).limit(0);
    private long held;
    private int heldCount;
    private int crc;

    Bits(InputStream in) {
        this.in = in;
    }

    boolean hasMore() throws IOException {
        if (!buffer.hasRemaining()) {
            buffer.clear().limit(Math.max(0, in.read(buffer.array())));
        }
        return buffer.hasRemaining();
    }

    /** Reads up to 32 bits. */
    int unsigned(int count) throws IOException {
        while (heldCount < count) {
            if (!hasMore()) {
                throw new EOFException("is cut short");
            }
            int next = buffer.get() & 0xff;
            crc = ((crc << 8) ^ CRC_TABLE[(crc >> 8) ^ next]) & 0xffff;
            held = (held << 8) | next;
            heldCount += 8;
        }
        heldCount -= count;
        return (int) ((held >>> heldCount) & ((1L << count) - 1));
    }

    int signed(int count) throws IOException {
        return count == 0 ? 0 : LittleEndian.signExtended(unsigned(count), count);
    }

    /** Counts the zeros before the next one. */
    int unary() throws IOException {
        int zeros = 0;
        while (unsigned(1) == 0) {
            zeros++;
        }
        return zeros;
    }

    /** Passes over the rest of the byte and a CRC-16, and says whether that fits the bytes since the last. */
    boolean passChecksum() throws IOException {
        heldCount = 0;
        unsigned(16);
        return crc == 0;
    }

    private static int crcOf(int oneByte) {
        int crc = oneByte << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ CRC_POLYNOMIAL;
        }
        return crc & 0xffff;
    }
}
