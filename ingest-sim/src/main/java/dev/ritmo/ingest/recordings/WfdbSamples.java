package dev.ritmo.ingest.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The counts of one WFDB data file, frame after frame, as the format's signal(5) page defines them. */
final class WfdbSamples implements Closeable {

    /** The format that stores the step from each count to the next. */
    static final int DIFFERENCES = 8;

    private static final int FLAC_FORMATS = 500;

    /** The width in bits of a count, by format. */
    private static final Map<Integer, Integer> BITS = new TreeMap<>(Map.ofEntries(
            Map.entry(8, 8),
            Map.entry(16, 16),
            Map.entry(24, 24),
            Map.entry(32, 32),
            Map.entry(61, 16),
            Map.entry(80, 8),
            Map.entry(160, 16),
            Map.entry(212, 12),
            Map.entry(310, 10),
            Map.entry(311, 10),
            Map.entry(508, 8),
            Map.entry(516, 16),
            Map.entry(524, 24)));

    private final InputStream in;
    private final @Nullable Flac flac;
    private final List<WfdbHeader.Line> lines;
    private final int format;
    private final int bits;
    private final int frameSize;
    private final int[] previous;

    /** Opens the file that holds those signals. */
    WfdbSamples(Input input, List<WfdbHeader.Line> lines) throws IOException {
        WfdbHeader.Line first = lines.get(0);
        this.lines = lines;
        this.format = first.format();
        this.bits = BITS.getOrDefault(format, 0);
        this.frameSize =
                lines.stream().mapToInt(WfdbHeader.Line::samplesPerFrame).sum();
        this.previous = lines.stream().mapToInt(WfdbHeader.Line::initial).toArray();
        if (bits == 0) {
            throw new IOException("WFDB format " + format + " is not read; the formats are " + BITS.keySet());
        }
        boolean compressed = format > FLAC_FORMATS;
        if (lines.stream()
                .anyMatch(line ->
                        line.format() != format || (compressed && line.samplesPerFrame() != first.samplesPerFrame()))) {
            throw new IOException("the header gives " + first.file() + " more than one format");
        }
        this.in = input.open(compressed ? 0 : first.byteOffset());
        try {
            this.flac = compressed ? new Flac(in, lines.size(), first.byteOffset(), input.warnings()) : null;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    int frameSize() {
        return frameSize;
    }

    /** The lowest count that a format can hold marks a sample invalid. */
    boolean isInvalid(int count) {
        return count == -1 << (bits - 1) && format != DIFFERENCES;
    }

    /** Reads a multiple of six frames, which splits no pair or triplet of counts, or fewer at the end of the file. */
    int[] read(int frames) throws IOException {
        if (flac != null) {
            return framed(flac.read(frames * frameSize));
        }
        int wanted = frames * frameSize;
        byte[] bytes = in.readNBytes(bits == 10 ? wanted / 3 * 4 : wanted * bits / 8);
        int[] counts = new int[countsIn(bytes.length)];
        Arrays.setAll(counts, i -> count(bytes, i));
        return format == DIFFERENCES ? summed(counts) : counts;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int countsIn(int bytes) {
        return switch (format) {
            case 310 -> bytes / 4 * 3 + bytes % 4 / 2;
            case 311 -> bytes / 4 * 3 + Math.max(0, bytes % 4 - 1);
            default -> bytes * 8 / bits;
        };
    }

    private int count(byte[] bytes, int i) {
        return switch (format) {
            case 61 -> (bytes[2 * i] << 8) | (bytes[2 * i + 1] & 0xff);
            case 80 -> (bytes[i] & 0xff) - 128;
            case 160 -> (LittleEndian.signed(bytes, 2 * i, 2) & 0xffff) - 32_768;
            case 212 -> {
                // Three bytes hold two counts. The middle byte has the high bits of both, the first's in its low half.
                int pair = i / 2 * 3;
                yield LittleEndian.signExtended(
                        (bytes[pair + 1] >> (i % 2 * 4) << 8) | (bytes[pair + i % 2 * 2] & 0xff), bits);
            }
            case 310, 311 -> {
                int triplet = LittleEndian.signed(bytes, i / 3 * 4, Math.min(4, bytes.length - i / 3 * 4));
                yield LittleEndian.signExtended(format == 311 ? triplet >> (i % 3 * 10) : of310(triplet, i % 3), bits);
            }
            default -> LittleEndian.signed(bytes, i * bits / 8, bits / 8);
        };
    }

    /** Each half holds one count after an unused bit, and then five bits of the third. */
    private static int of310(int triplet, int which) {
        return which < 2 ? triplet >> (1 + 16 * which) : ((triplet >> 11) & 0x1f) | (triplet >> 27 << 5);
    }

    private int[] summed(int[] steps) {
        int at = 0;
        while (at + frameSize <= steps.length) {
            for (int signal = 0; signal < previous.length; signal++) {
                for (int i = 0; i < lines.get(signal).samplesPerFrame(); i++) {
                    previous[signal] += steps[at];
                    steps[at++] = previous[signal];
                }
            }
        }
        return steps;
    }

    /** FLAC takes turns among its channels at every sample, and a frame holds all of one signal's before the next's. */
    private int[] framed(int[] interleaved) {
        int each = frameSize / lines.size();
        int[] counts = new int[interleaved.length / frameSize * frameSize];
        Arrays.setAll(counts, i -> interleaved[i - i % frameSize + i % each * lines.size() + i % frameSize / each]);
        return counts;
    }
}
