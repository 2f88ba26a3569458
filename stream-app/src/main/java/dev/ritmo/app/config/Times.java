package dev.ritmo.app.config;

import dev.ritmo.protocol.frames.Micros;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way that the configuration and the command line write a length of time. */
public final class Times {

    private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?|\\.\\d+)\\s*(ms|s|m|min|h)?");

    private Times() {}

    /** Reads seconds, or a number with a unit such as {@code 500ms}, {@code 10s}, {@code 5m} or {@code 1h}. */
    public static Optional<Duration> parse(String text) {
        Matcher time = TIME.matcher(text.strip());
        if (!time.matches()) {
            return Optional.empty();
        }
        double unitSeconds = switch (String.valueOf(time.group(2))) {
            case "ms" -> 1e-3;
            case "m", "min" -> 60;
            case "h" -> 3600;
            default -> 1;
        };
        return Optional.of(Duration.of(
                Math.round(Double.parseDouble(time.group(1)) * unitSeconds * Micros.SECOND), ChronoUnit.MICROS));
    }
}
