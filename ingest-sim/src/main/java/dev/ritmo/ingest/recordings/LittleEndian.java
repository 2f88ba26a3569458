package dev.ritmo.ingest.recordings;

import java.nio.ByteBuffer;

/** Integers of one to four bytes, with the least significant first. */
final class LittleEndian {

    private LittleEndian() {}

    static int signed(byte[] bytes, int at, int width) {
        return signed(ByteBuffer.wrap(bytes), at, width);
    }

    static int signed(ByteBuffer bytes, int at, int width) {
        int value = bytes.get(at + width - 1);
        for (int i = width - 2; i >= 0; i--) {
            value = (value << 8) | (bytes.get(at + i) & 0xff);
        }
        return value;
    }

    /** The low bits of a value, as a signed number. */
    static int signExtended(int value, int bits) {
        return value << (32 - bits) >> (32 - bits);
    }
}
