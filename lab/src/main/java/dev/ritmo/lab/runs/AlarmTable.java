package dev.ritmo.lab.runs;

import dev.ritmo.ingest.recordings.RecordingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file {@code ALARMS}, which labels a folder's records as in the PhysioNet/CinC Challenge 2015. */
public final class AlarmTable {

    /** A bedside monitor's alarm, such as {@code Asystole}, and whether the Challenge's experts found it true. */
    public record Alarm(String type, boolean genuine) {
        /** When it sounded, from its record's start. */
        public static final int AT_SECOND = 300;
    }

    /** The file's name. */
    public static final String NAME = "ALARMS";

    private static final Pattern LINE = Pattern.compile(
            "(?i)\\W*(\\S+?)\\s*,\\s*((?:asystole|bradycardia|tachycardia|ventricular)\\w*)\\s*,\\s*([01])\\s*");

    private AlarmTable() {}

    /**
     * Returns the alarms by their records' names.
     *
     * @throws RecordingException if the file cannot be read, or has a line of another form
     */
    public static Map<String, Alarm> read(Path file) {
        Map<String, Alarm> alarms = new HashMap<>();
        try {
            for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
                Matcher alarm = LINE.matcher(line);
                if (alarm.matches()) {
                    alarms.put(
                            alarm.group(1),
                            new Alarm(alarm.group(2), alarm.group(3).equals("1")));
                } else if (!line.isBlank()) {
                    throw new RecordingException(file, "each line must be a record, an alarm's type, and 0 or 1");
                }
            }
        } catch (IOException e) {
            throw new RecordingException(file, "it cannot be read");
        }
        return alarms;
    }
}
