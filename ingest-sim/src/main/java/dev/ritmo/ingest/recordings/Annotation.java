package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A mark on a recording.
 *
 * @param onsetSeconds from the first sample
 * @param durationSeconds null if the file gives none
 * @param label an EDF annotation's text, or a WFDB annotation's symbol, such as {@code N} or {@code +}
 * @param note what a WFDB annotation adds, such as the rhythm {@code (AFIB}, or empty
 * @param beat whether it marks a heartbeat
 */
public record Annotation(
        double onsetSeconds, @Nullable Double durationSeconds, String label, String note, boolean beat) {

    /**
     * Reads, in the file's order, the annotations of an EDF+ or BDF+ file, a WFDB annotation file, or the first such
     * file beside a WFDB record. Other formats have none.
     *
     * @throws RecordingException if the file cannot be read
     */
    public static void readAll(
            Path file, Recording.Options options, Consumer<String> warnings, Consumer<Annotation> sink) {
        Input input = new Input(file, options, warning -> warnings.accept(file + ": " + warning), fraction -> {});
        try {
            switch (FileFormat.of(input)) {
                case EDF -> EdfAnnotations.readAll(input, sink);
                case WFDB_ANNOTATIONS -> WfdbAnnotations.readAll(input, sink);
                case WFDB -> {
                    List<Path> beside = WfdbAnnotations.beside(input);
                    if (!beside.isEmpty()) {
                        WfdbAnnotations.readAll(input.at(beside.get(0)), sink);
                    }
                }
                default -> {}
            }
        } catch (IOException | IllegalArgumentException e) {
            throw RecordingException.of(file, e);
        }
    }
}
