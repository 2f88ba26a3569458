package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;

/** Decodes a FLAC stream (RFC 9639) of up to 24 bits a sample. At a frame that is cut or damaged, it warns and ends. */
final class Flac {

    private static final int SYNC = 0b111_1111_1111_1100;
    private static final int STREAM_INFO_BYTES = 34;
    private static final int MOST_BITS = 24;
    private static final int LEFT_AND_SIDE = 8;
    private static final int SIDE_AND_RIGHT = 9;
    private static final int MID_AND_SIDE = 10;
    private static final int[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private final Bits bits;
    private final int channels;
    private final int depth;
    private final Consumer<String> warnings;
    private IntBuffer decoded = IntBuffer.allocate(0);
    private long toSkip;
    private boolean ended;

    /**
     * Reads the metadata of a stream that must have so many channels, of which the first {@code skipped} samples are
     * not wanted.
     */
    Flac(InputStream in, int channels, long skipped, Consumer<String> warnings) throws IOException {
        byte[] start = in.readNBytes(8 + STREAM_INFO_BYTES);
        if (start.length < 8 + STREAM_INFO_BYTES || !new String(start, ISO_8859_1).startsWith("fLaC")) {
            throw new IOException("the header says that a data file is FLAC, and it is not");
        }
        int layout = ByteBuffer.wrap(start).getInt(18);
        this.depth = ((layout >> 4) & 0x1f) + 1;
        if (((layout >> 9) & 7) + 1 != channels || depth > MOST_BITS) {
            throw new IOException("a FLAC data file must have a channel for each of its signals, of at most 24 bits");
        }
        DataInputStream metadata = new DataInputStream(in);
        for (int block = start[4]; block >= 0; in.skipNBytes(block & 0xff_ffff)) {
            block = metadata.readInt();
        }
        this.bits = new Bits(in);
        this.channels = channels;
        this.toSkip = skipped * channels;
        this.warnings = warnings;
    }

    /** The next samples, with the channels interleaved. There are fewer than asked for only at the end. */
    int[] read(int count) throws IOException {
        IntBuffer samples = IntBuffer.allocate(count);
        while (samples.hasRemaining() && (decoded.hasRemaining() || decodeNext())) {
            int taken = Math.min(samples.remaining(), decoded.remaining());
            samples.put(decoded.array(), decoded.position(), taken);
            decoded.position(decoded.position() + taken);
        }
        return Arrays.copyOf(samples.array(), samples.position());
    }

    private boolean decodeNext() throws IOException {
        ended = ended || !bits.hasMore();
        if (!ended) {
            try {
                decoded = IntBuffer.wrap(frame());
                decoded.position((int) Math.min(toSkip, decoded.limit()));
                toSkip -= decoded.position();
            } catch (EOFException | DataFormatException e) {
                warnings.accept("a FLAC frame " + e.getMessage() + ", so the data end before it");
                ended = true;
            }
        }
        return !ended;
    }

    private int[] frame() throws IOException, DataFormatException {
        require(bits.unsigned(15) == SYNC);
        bits.unsigned(1);
        int sizeCode = bits.unsigned(4);
        int rateCode = bits.unsigned(4);
        int coupling = bits.unsigned(4);
        bits.unsigned(4);
        require(sizeCode != 0 && coupling <= MID_AND_SIDE && channels == (coupling < LEFT_AND_SIDE ? coupling + 1 : 2));
        // The frame's number is coded as in UTF-8.
        for (int more = Integer.numberOfLeadingZeros(~(bits.unsigned(8) << 24)) - 1; more > 0; more--) {
            bits.unsigned(8);
        }
        int size = blockSize(sizeCode);
        bits.unsigned(rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0);
        // The header's own checksum is covered by the frame's.
        bits.unsigned(8);
        int side = coupling < LEFT_AND_SIDE ? -1 : coupling == SIDE_AND_RIGHT ? 0 : 1;
        int[][] blocks = new int[channels][];
        for (int channel = 0; channel < channels; channel++) {
            blocks[channel] = subframe(size, channel == side ? depth + 1 : depth);
        }
        require(bits.passChecksum());
        if (side >= 0) {
            uncouple(coupling, blocks[0], blocks[1]);
        }
        return IntStream.range(0, size * channels)
                .map(i -> blocks[i % channels][i / channels])
                .toArray();
    }

    private int blockSize(int code) throws IOException {
        return switch (code) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << code;
            case 6, 7 -> bits.unsigned(8 * (code - 5)) + 1;
            default -> 1 << code;
        };
    }

    private static void uncouple(int coupling, int[] first, int[] second) {
        for (int i = 0; i < first.length; i++) {
            switch (coupling) {
                case LEFT_AND_SIDE -> second[i] = first[i] - second[i];
                case SIDE_AND_RIGHT -> first[i] += second[i];
                default -> {
                    int sum = (first[i] << 1) | (second[i] & 1);
                    first[i] = (sum + second[i]) >> 1;
                    second[i] = (sum - second[i]) >> 1;
                }
            }
        }
    }

    /**
     * A subframe is constant (type 0), verbatim (1), or a fixed (8 to 12) or fitted (32 to 63) prediction and its
     * errors.
     */
    private int[] subframe(int size, int fullWidth) throws IOException, DataFormatException {
        int type = bits.unsigned(7);
        int wasted = bits.unsigned(1) == 1 ? bits.unary() + 1 : 0;
        require(wasted > -1 && wasted < fullWidth);
        int width = fullWidth - wasted;
        int[] samples = new int[size];
        if (type == 0) {
            Arrays.fill(samples, bits.signed(width));
        } else if (type == 1) {
            readPlain(samples, 0, size, width);
        } else if (type >= 8 && type <= 12) {
            readPlain(samples, 0, type - 8, width);
            predict(samples, FIXED_PREDICTORS[type - 8], 0);
        } else {
            require(type >= 32 && type < 64);
            int[] weights = new int[type - 31];
            readPlain(samples, 0, weights.length, width);
            int precision = bits.unsigned(4) + 1;
            int shift = bits.signed(5);
            readPlain(weights, 0, weights.length, precision);
            predict(samples, weights, shift);
        }
        Arrays.setAll(samples, i -> samples[i] << wasted);
        return samples;
    }

    private void predict(int[] samples, int[] weights, int shift) throws IOException, DataFormatException {
        readErrors(samples, weights.length);
        for (int i = weights.length; i < samples.length; i++) {
            long sum = 0;
            for (int lag = 0; lag < weights.length; lag++) {
                sum += (long) weights[lag] * samples[i - 1 - lag];
            }
            samples[i] += (int) (sum >> shift);
        }
    }

    /** The errors come in partitions, each Rice-coded with its own parameter, or plain if that is all ones. */
    private void readErrors(int[] samples, int order) throws IOException, DataFormatException {
        int parameterBits = 4 + bits.unsigned(2);
        int partitions = 1 << bits.unsigned(4);
        int each = samples.length / partitions;
        require(parameterBits <= 5 && each * partitions == samples.length && each >= order);
        for (int partition = 0; partition < partitions; partition++) {
            int from = Math.max(order, partition * each);
            int to = (partition + 1) * each;
            int parameter = bits.unsigned(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                readPlain(samples, from, to, bits.unsigned(5));
            } else {
                for (int i = from; i < to; i++) {
                    int folded = (bits.unary() << parameter) | bits.unsigned(parameter);
                    samples[i] = (folded >>> 1) ^ -(folded & 1);
                }
            }
        }
    }

    private void readPlain(int[] into, int from, int to, int width) throws IOException, DataFormatException {
        require(to <= into.length);
        for (int i = from; i < to; i++) {
            into[i] = bits.signed(width);
        }
    }

    private static void require(boolean sound) throws DataFormatException {
        if (!sound) {
            throw new DataFormatException("is damaged");
        }
    }
}
