package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The formats of recordings, and how a file is known to be in one. */
enum FileFormat {
    EDF,
    WFDB,
    WFDB_ANNOTATIONS,
    WAV,
    VITAL,
    HL7,
    FHIR,
    TEXT;

    private static final int SNIFFED_BYTES = 4096;

    private static final Map<String, FileFormat> BY_EXTENSION = Map.of(
            "edf", EDF, "rec", EDF, "bdf", EDF, "wav", WAV, "vital", VITAL, "hl7", HL7, "json", FHIR, "ndjson", FHIR);

    private static final Pattern HL7_START = Pattern.compile("(?m)^[ \\t\\x0b]*(?:MSH|FHS|BHS)\\p{Punct}{5}");
    private static final Pattern JSON_START = Pattern.compile("\\s*(?:\\[\\s*)?\\{\\s*\"");

    /** What the content shows wins over the name. */
    static FileFormat of(Input input) throws IOException {
        if (Files.isDirectory(input.file())) {
            throw new IOException("it is a directory; name the recordings in it");
        }
        String name = String.valueOf(input.file().getFileName());
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (extension.equals("hea") || WfdbHeader.describes(input)) {
            return WFDB;
        }
        String magic = new String(input.head(12), ISO_8859_1);
        if (magic.startsWith("\u00ffBIOSEMI")) {
            return EDF;
        }
        if (magic.startsWith("RIFF") && magic.endsWith("WAVE")) {
            return WAV;
        }
        FileFormat named = BY_EXTENSION.get(extension);
        if (named != null) {
            return named;
        }
        if (magic.startsWith("PK\3\4") || magic.startsWith("\u00d0\u00cf\u0011") || magic.startsWith("\u001f\u008b")) {
            throw new IOException("it is a workbook or an archive; save it as CSV, or unpack it");
        }
        return ofText(input, extension);
    }

    FormatReader open(Input input) throws IOException {
        return switch (this) {
            case EDF -> new EdfReader(input);
            case WFDB -> WfdbSegments.open(input);
            case WFDB_ANNOTATIONS -> new WfdbBeats(input);
            case WAV -> new WavReader(input);
            case VITAL -> new VitalReader(input);
            case HL7 -> new MessageReader(input, Hl7File::new);
            case FHIR -> new MessageReader(input, FhirFile::new);
            case TEXT -> TextReader.open(input);
        };
    }

    private static FileFormat ofText(Input input, String extension) throws IOException {
        String head = Text.head(input, SNIFFED_BYTES);
        if (!Text.isPlain(head)) {
            if (WfdbAnnotations.EXTENSIONS.contains(extension) || Files.exists(WfdbHeader.pathBeside(input))) {
                return WFDB_ANNOTATIONS;
            }
            throw new IOException(
                    "it is not text, nor EDF (.edf), BDF, WAV, Vital (.vital) or WFDB (with a .hea beside it)");
        }
        if (HL7_START.matcher(head).find()) {
            return HL7;
        }
        return JSON_START.matcher(head).lookingAt() ? FHIR : TEXT;
    }
}
