package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ritmo.protocol.frames.Labels;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time-stamped annotation lists of EDF+. Each is an onset, perhaps byte 21 and a duration, and then texts that each
 * follow and end in byte 20. The first list of a data record gives that record's own onset.
 */
final class EdfAnnotations {

    private static final Pattern STAMP =
            Pattern.compile("([-+]\\d{1,10}(?:[.,]\\d{0,24})?)(?:\\x15(\\d{1,10}(?:[.,]\\d{0,24})?)?)?\\x14");
    private static final int LONGEST_STAMP = 80;

    private EdfAnnotations() {}

    /** The onset of a data record, from the file's start time, if it has one. */
    static OptionalDouble onsetSeconds(EdfHeader header, byte[] record) {
        if (header.annotations().isEmpty() || record.length < header.recordBytes()) {
            return OptionalDouble.empty();
        }
        EdfHeader.Span first = header.annotations().get(0);
        Matcher stamp =
                STAMP.matcher(new String(record, first.offset(), Math.min(LONGEST_STAMP, first.bytes()), ISO_8859_1));
        return stamp.lookingAt() ? OptionalDouble.of(number(stamp.group(1))) : OptionalDouble.empty();
    }

    static void readAll(Input input, Consumer<Annotation> sink) throws IOException {
        try (EdfRecords records = new EdfRecords(input)) {
            for (byte[] record = records.next(); record != null; record = records.next()) {
                for (EdfHeader.Span span : records.header().annotations()) {
                    for (String list : new String(record, span.offset(), span.bytes(), ISO_8859_1).split("\0+", 0)) {
                        read(list, records.firstOnsetSeconds(), sink);
                    }
                }
            }
        }
    }

    private static void read(String list, double startSeconds, Consumer<Annotation> sink) {
        Matcher stamp = STAMP.matcher(list);
        if (!stamp.lookingAt()) {
            return;
        }
        double onset = BigDecimal.valueOf(number(stamp.group(1)))
                .subtract(BigDecimal.valueOf(startSeconds))
                .doubleValue();
        Double duration = stamp.group(2) == null ? null : Double.valueOf(number(stamp.group(2)));
        for (String text : list.substring(stamp.end()).split("\24", 0)) {
            if (!text.isEmpty()) {
                sink.accept(new Annotation(
                        onset, duration, Labels.clean(Text.decode(text.getBytes(ISO_8859_1))), "", false));
            }
        }
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }
}
