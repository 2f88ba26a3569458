package dev.ritmo.protocol.frames;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.ritmo.protocol.wire.Wire;

/** The two encodings of a frame. Both are lossless, so a frame gives the same events in either. */
public enum Encoding {
    PROTOBUF,
    JSON;

    /** The largest frame, which is about the largest record that a Kafka broker takes by default. */
    public static final int LARGEST_FRAME_BYTES = 1 << 20;

    /** Encodes a frame. */
    public byte[] encode(Frame frame) {
        Wire.Frame message = WireFrames.toWire(frame);
        return this == PROTOBUF ? message.toByteArray() : JsonFrames.write(message);
    }

    /** Decodes a frame in either encoding, which it tells apart by their first bytes. */
    public static Frame decode(byte[] bytes) throws MalformedFrameException {
        if (bytes.length == 0) {
            throw new MalformedFrameException("the record is empty");
        }
        if (bytes.length > LARGEST_FRAME_BYTES) {
            throw new MalformedFrameException(
                    "the record has " + bytes.length + " bytes; the limit is " + LARGEST_FRAME_BYTES);
        }
        try {
            return WireFrames.fromWire(isJson(bytes) ? JsonFrames.read(bytes) : Wire.Frame.parseFrom(bytes));
        } catch (InvalidProtocolBufferException e) {
            throw new MalformedFrameException("the record is neither a JSON object nor a Protobuf frame");
        } catch (IllegalArgumentException e) {
            throw new MalformedFrameException(e.getMessage());
        }
    }

    /** Skips white space, and the byte-order marks and zero bytes of Unicode text. No Protobuf frame begins so. */
    private static boolean isJson(byte[] bytes) {
        for (byte b : bytes) {
            if (" \t\r\n\0\u00ef\u00bb\u00bf\u00fe\u00ff".indexOf(b & 0xff) < 0) {
                return b == '{';
            }
        }
        return false;
    }
}
