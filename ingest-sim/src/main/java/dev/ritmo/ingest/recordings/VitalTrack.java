package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A waveform track of a Vital Recorder file.
 *
 * @param format 1 and 2 are floats, and 3 to 8 are integers of one, two and four bytes, signed and then unsigned
 */
record VitalTrack(int id, int format, Channel channel, Scaling scaling) {

    /** The head of a waveform record, which its samples follow. */
    record Run(int track, long startMicros, long samples) {

        /** Reads the head of the packet, or returns null if it is too short for one or has no possible time. */
        static @Nullable Run read(VitalPackets packets) throws IOException {
            ByteBuffer head = packets.read(12);
            if (head.limit() < 12) {
                return null;
            }
            packets.read(Math.max(0, Short.toUnsignedInt(head.getShort(0)) - 10));
            ByteBuffer count = packets.read(Integer.BYTES);
            double seconds = head.getDouble(2);
            return count.limit() < Integer.BYTES || !(Math.abs(seconds) < 1e10)
                    ? null
                    : new Run(
                            Short.toUnsignedInt(head.getShort(10)),
                            Math.round(seconds * Micros.SECOND),
                            Integer.toUnsignedLong(count.getInt()));
        }
    }

    private static final int WAVE = 1;
    private static final int[] WIDTHS = {0, 4, 8, 1, 1, 2, 2, 4, 4};

    /** Reads a track's description, or returns null if it is not of a waveform. Old files leave its last fields out. */
    static @Nullable VitalTrack read(ByteBuffer packet, Map<Integer, String> devices) throws IOException {
        int id = Short.toUnsignedInt(packet.getShort());
        int type = packet.get();
        int format = packet.get();
        if (type != WAVE) {
            return null;
        }
        String name = text(packet);
        String unit = text(packet);
        // The display's range and colour come before the rate.
        float rateHz = packet.position(packet.position() + 12).getFloat();
        double gain = packet.remaining() >= Double.BYTES ? packet.getDouble() : 1;
        double offset = packet.remaining() >= Double.BYTES ? packet.getDouble() : 0;
        String device = packet.remaining() >= 5 ? devices.getOrDefault(packet.getInt(packet.position() + 1), "") : "";
        if (format < 1 || format >= WIDTHS.length) {
            throw new IOException("a track has the unknown sample format " + format);
        }
        return rateHz == 0
                ? null
                : new VitalTrack(
                        id,
                        format,
                        new Channel(
                                Labels.unique(List.of(device.isEmpty() ? name : device + "/" + name))
                                        .get(0),
                                Kind.OTHER,
                                Labels.unit(unit),
                                Double.parseDouble(Float.toString(rateHz))),
                        format <= 2 || gain == 0 ? Scaling.NONE : new Scaling(gain, offset));
    }

    static String text(ByteBuffer packet) {
        int length = packet.getInt();
        if (length < 0 || length > packet.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[length];
        packet.get(bytes);
        return Text.decode(bytes);
    }

    /** Reads up to so many samples from the packet. An integer's extreme value marks a gap. */
    double[] samples(VitalPackets packets, int most) throws IOException {
        ByteBuffer bytes = packets.read(most * WIDTHS[format]);
        double[] samples = new double[bytes.limit() / WIDTHS[format]];
        Arrays.setAll(samples, i -> scaling.physical(count(bytes, i * WIDTHS[format])));
        return samples;
    }

    private double count(ByteBuffer bytes, int at) {
        if (format <= 2) {
            return format == 1 ? bytes.getFloat(at) : bytes.getDouble(at);
        }
        int bits = 8 * WIDTHS[format];
        int count = LittleEndian.signed(bytes, at, WIDTHS[format]);
        boolean signed = format % 2 == 1;
        if (count == (signed ? -1 << (bits - 1) : -1)) {
            return Double.NaN;
        }
        return signed ? count : (double) (count & ((1L << bits) - 1));
    }
}
