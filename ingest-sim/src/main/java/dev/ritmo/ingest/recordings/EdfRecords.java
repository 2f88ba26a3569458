package dev.ritmo.ingest.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The whole data records of an EDF or BDF file. */
final class EdfRecords implements Closeable {

    private final Input input;
    private final InputStream in;
    private final EdfHeader header;
    private final double firstOnsetSeconds;
    private byte[] next;
    private long count;
    private boolean damaged;
    private boolean ended;

    EdfRecords(Input input) throws IOException {
        this.input = input;
        this.in = input.open();
        try {
            header = EdfHeader.read(in);
            next = in.readNBytes(header.recordBytes());
        } catch (IOException e) {
            in.close();
            throw e;
        }
        firstOnsetSeconds = EdfAnnotations.onsetSeconds(header, next).orElse(0);
    }

    EdfHeader header() {
        return header;
    }

    /** How long after the header's whole second the first sample came. */
    double firstOnsetSeconds() {
        return firstOnsetSeconds;
    }

    /** How many have been read. */
    long count() {
        return count;
    }

    byte @Nullable [] next() throws IOException {
        if (next.length < header.recordBytes() || (header.records() > 0 && count == header.records())) {
            end();
            return null;
        }
        count++;
        byte[] record = next;
        if (!header.annotations().isEmpty()
                && !damaged
                && EdfAnnotations.onsetSeconds(header, record).isEmpty()) {
            damaged = true;
            input.warn(
                    "data record " + count
                            + " lacks its time stamp, so the file is damaged and its samples may be meaningless (was it copied as text?)");
        }
        next = in.readNBytes(header.recordBytes());
        return record;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void end() {
        if (!ended && count < header.records()) {
            input.warn("the data end after " + count + " of the " + header.records()
                    + " records that the header announces");
        } else if (!ended && next.length > 0) {
            input.warn("the bytes after data record " + count + " are not read");
        }
        ended = true;
    }
}
