package dev.ritmo.cli;

import dev.ritmo.app.config.Times;
import dev.ritmo.lab.damage.Damage;
import dev.ritmo.protocol.feeds.Format;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, and says what was expected of one that is wrong. */
final class Converters {

    private static final Duration LONGEST = Duration.ofDays(3650);

    private Converters() {}

    static Duration duration(String text) {
        return Times.parse(text)
                .filter(duration -> !duration.isZero() && duration.compareTo(LONGEST) <= 0)
                .orElseThrow(() -> wrong(text, "a time such as 250ms, 60s or 5m"));
    }

    static Instant instant(String text) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(text);
            if (time.getYear() > 1 && time.getYear() < 9990) {
                return time.toInstant();
            }
        } catch (DateTimeParseException e) {
            throw wrong(text, "a time with its zone, such as 2026-01-31T08:00:00Z");
        }
        throw wrong(text, "in the years 2 to 9989");
    }

    /** Converts by a factory whose refusals say what is wrong. */
    static <T> ITypeConverter<T> by(Function<String, T> factory) {
        return text -> {
            try {
                return factory.apply(text.strip());
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    private static double number(String text, double min, double max, String expected) {
        double value = text.matches("\\d*\\.?\\d+(?:[eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw wrong(text, expected);
        }
        return value;
    }

    private static int whole(String text, int min, int max, String expected) {
        return (int)
                number(text.matches("\\d+") ? text : text + " ", min, max, expected + " from " + min + " to " + max);
    }

    private static TypeConversionException wrong(String text, String expected) {
        return new TypeConversionException("'" + text.strip() + "' is not " + expected);
    }

    static final class Speed implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return text.equals("max")
                    ? Double.POSITIVE_INFINITY
                    : number(text, 0.01, 1e9, "a speed of 0.01 or more, or max");
        }
    }

    static final class Rate implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, 0.001, 100_000, "a rate from 0.001 to 100000 Hz");
        }
    }

    static final class Addresses implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!Stream.of(text.split(",", -1))
                    .allMatch(address -> address.strip().matches("\\S+:\\d{1,5}"))) {
                throw wrong(text, "HOST:PORT, or several with commas");
            }
            return text;
        }
    }

    static final class Formats implements ITypeConverter<Format> {
        @Override
        public Format convert(String text) {
            return Stream.of(Format.values())
                    .filter(format -> format.key().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> wrong(
                            text,
                            "one of "
                                    + Stream.of(Format.values())
                                            .map(Format::key)
                                            .collect(Collectors.joining(", "))));
        }
    }

    static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            String expected = "a share from 0 to 0.5, or from 0% to 50%";
            return text.endsWith("%")
                    ? number(text.substring(0, text.length() - 1), 0, 50, expected) / 100
                    : number(text, 0, 0.5, expected);
        }
    }

    static final class OffStyles implements ITypeConverter<Damage.OffStyle> {
        @Override
        public Damage.OffStyle convert(String text) {
            return Stream.of(Damage.OffStyle.values())
                    .filter(style -> style.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> wrong(text, "flat, rail, invalid or hum"));
        }
    }

    static final class Mains implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("(?i)[56]0(?:Hz)?")) {
                throw wrong(text, "50 or 60");
            }
            return Double.valueOf(text.substring(0, 2));
        }
    }

    static final class HumSize implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, 0.001, 100, "a size from 0.001 to 100");
        }
    }

    static final class Threads implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1024, "a number of threads");
        }
    }

    static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 0, 65_535, "a port");
        }
    }

    static final class Beds implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 10_000, "a number of beds");
        }
    }

    static final class Channels implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 200_000, "a number of channels");
        }
    }

    static final class FrameLength implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            Duration length = duration(text);
            if (length.toMillis() < 10 || length.toSeconds() > 600) {
                throw wrong(text, "a frame length from 10ms to 10m");
            }
            return length;
        }
    }
}
