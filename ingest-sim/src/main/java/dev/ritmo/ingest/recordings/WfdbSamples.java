package dev.ritmo.ingest.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;

/** The samples of one WFDB data file, in the order stored, as the format's signal(5) page defines them. */
final class WfdbSamples implements Closeable {

    private final InputStream in;
    private final int format;

    WfdbSamples(Path file, int format, long byteOffset) throws IOException {
        if (format != 16 && format != 212) {
            throw new IOException("WFDB format " + format + " is not read; the formats are 16 and 212");
        }
        this.format = format;
        this.in = Channels.newInputStream(Files.newByteChannel(file).position(byteOffset));
    }

    /** The count that marks a sample invalid: the lowest that the format can hold. */
    int invalid() {
        return format == 16 ? Short.MIN_VALUE : -2048;
    }

    /** Reads an even number of counts, or fewer at the end of the file. */
    int[] read(int count) throws IOException {
        byte[] bytes = in.readNBytes(format == 16 ? 2 * count : count / 2 * 3);
        int[] counts = new int[format == 16 ? bytes.length / 2 : bytes.length * 2 / 3];
        for (int i = 0; i < counts.length; i++) {
            if (format == 16) {
                counts[i] = (bytes[2 * i + 1] << 8) | (bytes[2 * i] & 0xff);
            } else {
                // Three bytes hold two samples. The middle byte has the high bits of both, the first's in its low half.
                int pair = i / 2 * 3;
                int high = i % 2 == 0 ? bytes[pair + 1] << 28 >> 20 : bytes[pair + 1] >> 4 << 8;
                counts[i] = high | (bytes[pair + i % 2 * 2] & 0xff);
            }
        }
        return counts;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
