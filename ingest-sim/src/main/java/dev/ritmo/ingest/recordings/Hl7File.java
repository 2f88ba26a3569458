package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.protocol.feeds.Decoded;
import dev.ritmo.protocol.feeds.Decoder;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The HL7 messages of a file, one after another, with or without MLLP's framing. Each may name its own character set.
 */
final class Hl7File implements MessageReader.Messages {

    private static final int LONGEST_MESSAGE = 16 << 20;
    private static final Pattern HEADER = Pattern.compile("[\\s\\x1c\\x00\u00ef\u00bb\u00bf\ufeff]*+MSH\\p{Punct}");

    private final Decoder decoder;
    private final boolean wide;
    private final Lines lines;
    private @Nullable String header;
    private long firstLine;

    Hl7File(Input input, Decoder decoder) throws IOException {
        this.decoder = decoder;
        Charset charset = Text.charsetOf(input);
        wide = charset.name().matches("UTF-(16|32).*");
        lines = new Lines(new InputStreamReader(input.open(), wide ? charset : ISO_8859_1), LONGEST_MESSAGE);
    }

    @Override
    public @Nullable Decoded next() throws IOException {
        StringBuilder message = new StringBuilder();
        for (String line = header == null ? lines.next() : header; line != null; line = lines.next()) {
            header = null;
            if (HEADER.matcher(line).lookingAt()) {
                if (!message.isEmpty()) {
                    header = line;
                    break;
                }
                firstLine = lines.number();
                message.append(line, line.indexOf("MSH"), line.length()).append('\r');
            } else if (!message.isEmpty() && !line.equals("\u001a")) {
                message.append(line).append('\r');
            }
            if (message.length() > LONGEST_MESSAGE) {
                throw new IOException(place() + " has over " + LONGEST_MESSAGE + " characters");
            }
        }
        return message.isEmpty()
                ? null
                : decoder.decodeHl7(
                        message.toString().getBytes(wide ? UTF_8 : ISO_8859_1),
                        wide ? UTF_8 : null,
                        MessageReader.UNNAMED_BED);
    }

    @Override
    public String place() {
        return "the message at line " + firstLine;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
