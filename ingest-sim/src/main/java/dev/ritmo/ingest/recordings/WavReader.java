package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Scaling;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a WAV file of integers, floats, A-law or mu-law, with full scale as 1. Sound at a bedside is taken for the
 * heart's.
 */
final class WavReader implements FormatReader.Continuous {

    private static final int BLOCK_BYTES = 65_536;
    private static final int LONGEST_HEADER = 1 << 20;

    private final Input input;
    private final InputStream file;
    private final InputStream in;
    private final AudioFormat format;
    private final int width;
    private final Scaling scaling;

    /** A recorder that was stopped abruptly leaves 0 or all ones here, and then the data run to the end of the file. */
    private final long announced;

    private long frames;

    WavReader(Input input) throws IOException {
        this.input = input;
        this.file = new BufferedInputStream(input.open(), LONGEST_HEADER);
        try {
            AudioInputStream stored = header(input, file);
            AudioFormat own = stored.getFormat();
            long length = stored.getFrameLength();
            announced = length * own.getFrameSize() >= Integer.MAX_VALUE - 4096L
                            && Files.size(input.file()) < Integer.MAX_VALUE
                    ? 0
                    : length;
            boolean companded =
                    own.getEncoding().equals(Encoding.ALAW) || own.getEncoding().equals(Encoding.ULAW);
            format = companded ? new AudioFormat(own.getSampleRate(), 16, own.getChannels(), true, false) : own;
            width = format.getFrameSize() / format.getChannels();
            if (format.getChannels() > Frame.MOST_CHANNELS
                    || !(isFloat() ? Set.of(4, 8) : Set.of(1, 2, 3, 4)).contains(width)) {
                throw new IOException(
                        "a WAV file may have " + Frame.MOST_CHANNELS + " channels, of 8 to 32 bits or of floats");
            }
            in = companded
                    ? AudioSystem.getAudioInputStream(
                            format, new AudioInputStream(file, own, AudioSystem.NOT_SPECIFIED))
                    : file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        scaling = isFloat() ? Scaling.NONE : new Scaling(Math.scalb(1.0, 1 - 8 * width), 0);
    }

    @Override
    public List<Signal> signals() {
        return Collections.nCopies(format.getChannels(), new Signal("", "", format.getSampleRate(), scaling, Kind.PCG));
    }

    @Override
    public Optional<Instant> start() {
        return Optional.empty();
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        int channels = format.getChannels();
        long wanted = Math.min(BLOCK_BYTES / (channels * width), announced > 0 ? announced - frames : Long.MAX_VALUE);
        ByteBuffer bytes =
                ByteBuffer.wrap(in.readNBytes((int) wanted * channels * width)).order(ByteOrder.LITTLE_ENDIAN);
        int count = bytes.limit() / (channels * width);
        if (count == 0) {
            if (frames < announced) {
                input.warn(
                        "the data end after " + frames + " of the " + announced + " samples that the header announces");
            }
            return null;
        }
        frames += count;
        double[][] block = new double[channels][count];
        for (int i = 0; i < count * channels; i++) {
            block[i % channels][i / channels] = sample(bytes, i * width);
        }
        return block;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Leaves the stream at the first sample. */
    private static AudioInputStream header(Input input, InputStream file) throws IOException {
        if (!new String(input.head(12), StandardCharsets.ISO_8859_1).matches("(?s)RIFF....WAVE")) {
            throw new IOException("it does not begin with a WAV header");
        }
        try {
            return AudioSystem.getAudioInputStream(file);
        } catch (UnsupportedAudioFileException | IOException | RuntimeException e) {
            throw new IOException("its WAV header is broken, or its sound is compressed; save it as PCM", e);
        }
    }

    private boolean isFloat() {
        return format.getEncoding().equals(Encoding.PCM_FLOAT);
    }

    private double sample(ByteBuffer bytes, int at) {
        if (isFloat()) {
            double value = width == Float.BYTES ? bytes.getFloat(at) : bytes.getDouble(at);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        return scaling.physical(width == 1 ? (bytes.get(at) & 0xff) - 128 : LittleEndian.signed(bytes, at, width));
    }
}
