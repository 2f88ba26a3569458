package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Labels;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A WFDB annotation file in the MIT format of annot(5). It is a series of 16-bit words, each with a code in its high
 * six bits. The low ten are the samples since the last annotation, unless the code is one that modifies an annotation.
 */
final class WfdbAnnotations implements Closeable {

    /** The usual annotators' names, reference labels first. */
    static final List<String> EXTENSIONS = List.of(
            "atr", "qrs", "ecg", "ari", "ann", "man", "gqrs", "wqrs", "xqrs", "sqrs", "apn", "seizures", "event");

    /** By code. A space has no standard symbol. */
    private static final String SYMBOLS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    private static final String BEATS = "NLRaVFJASEj/QB?enfr";
    private static final int NOTE = 22;
    private static final int SKIP = 59;
    private static final int AUX = 63;
    private static final Pattern RESOLUTION = Pattern.compile("## time resolution: (\\d{1,9}(?:\\.\\d*)?).*");

    private final Input input;
    private final InputStream in;
    private final @Nullable WfdbHeader header;
    private double rateHz;
    private long sample;
    private int word;
    private boolean defining;
    private boolean cut;

    WfdbAnnotations(Input input) throws IOException {
        Path beside = WfdbHeader.pathBeside(input);
        this.input = input;
        this.header = Files.exists(beside) ? WfdbHeader.read(input.at(beside)) : null;
        this.rateHz = header != null
                ? header.frameRateHz()
                : Objects.requireNonNullElse(input.options().rateHz(), 0.0);
        this.in = input.open();
        this.word = nextWord();
    }

    /** The annotation files of a record that have one of the usual names. */
    static List<Path> beside(Input record) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String extension : EXTENSIONS) {
            found.add(record.sibling(Recording.nameOf(record.file()) + "." + extension));
        }
        return found.stream().filter(Files::isRegularFile).toList();
    }

    static void readAll(Input input, Consumer<Annotation> sink) throws IOException {
        try (WfdbAnnotations file = new WfdbAnnotations(input)) {
            for (Annotation next = file.next(); next != null; next = file.next()) {
                sink.accept(next);
            }
        }
    }

    Optional<Instant> start() {
        return header == null ? Optional.empty() : header.start().map(input::instantOf);
    }

    @Nullable
    Annotation next() throws IOException {
        while (word != 0) {
            int code = word >> 10;
            if (code == SKIP) {
                int high = nextWord();
                sample += (high << 16) | nextWord();
                word = nextWord();
                continue;
            }
            sample += word & 0x3ff;
            String note = modifiers();
            if (code != 0 && !(code == NOTE && sample == 0 && define(note))) {
                return annotation(code, note);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private Annotation annotation(int code, String note) throws IOException {
        if (!(rateHz > 0 && rateHz < Double.POSITIVE_INFINITY)) {
            throw new IOException("no header beside it gives its sampling rate; give that with --rate");
        }
        char symbol = code < SYMBOLS.length() ? SYMBOLS.charAt(code) : ' ';
        return new Annotation(
                (double) sample / rateHz,
                null,
                symbol == ' ' ? "[" + code + "]" : String.valueOf(symbol),
                note,
                BEATS.indexOf(symbol) >= 0);
    }

    /** Reads on to the next annotation, and returns this one's text. */
    private String modifiers() throws IOException {
        String note = "";
        for (word = nextWord(); word >> 10 > SKIP; word = nextWord()) {
            if (word >> 10 == AUX) {
                int length = word & 0x3ff;
                byte[] padded = in.readNBytes(length + length % 2);
                note = Labels.clean(Text.decode(Arrays.copyOf(padded, length)));
            }
        }
        return note;
    }

    /** Notes at the very start may describe the file and not the signal. Says whether this one does. */
    private boolean define(String note) {
        Matcher resolution = RESOLUTION.matcher(note);
        if (resolution.matches()) {
            rateHz = Double.parseDouble(resolution.group(1));
        }
        defining = note.equals("## annotation type definitions") || (defining && !note.startsWith("## "));
        return defining || note.startsWith("## ");
    }

    private int nextWord() throws IOException {
        int low = in.read();
        int high = in.read();
        if (high < 0 && !cut) {
            cut = true;
            input.warn("the annotations end without their closing mark, so the file may be cut short");
        }
        return high < 0 ? 0 : (high << 8) | low;
    }
}
