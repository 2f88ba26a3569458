package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Micros;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of a time column: plain numbers, times of day, or dates with times. Each becomes its distance from
 * the first, in seconds, or for numbers with no known unit in that unit.
 */
final class Stamps {

    private static final String DATE = "(\\d{1,4})([-./])(\\d{1,2})[-./](\\d{1,4})";
    private static final Pattern ANY_DATE = Pattern.compile(DATE);
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)\\[?(?:" + DATE + ",?[T ]+)?(?:(?<h>\\d{1,4}):)?(?<m>\\d{1,4}):(?<s>\\d\\d?(?:[.,]\\d{1,12})?)"
                    + " ?(?<half>[ap]m)? ?(?<zone>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?(?: " + DATE + ")?]?");
    private static final Map<String, Double> SECONDS_IN = Map.of(
            "s|secs?|seconds?|seg|sek",
            1.0,
            "ms|msecs?|millis(?:econds?)?",
            1e-3,
            "[u\u00b5\u03bc]s|usecs?|micros(?:econds?)?",
            1e-6,
            "ns|nanos(?:econds?)?",
            1e-9,
            "min(?:utes?)?",
            60.0,
            "h|hours?",
            3600.0);
    private static final Pattern NAMED_MONTH =
            Pattern.compile("(\\d\\d?)[ -](\\p{Alpha}{3})\\p{Alpha}{0,6}[ -](\\d{4})");
    private static final List<String> MONTHS = List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));
    private static final double DAY_SECONDS = 86_400;

    private final Input input;
    private final Dialect dialect;
    private double unitSeconds;
    private double first = Double.NaN;
    private double last;
    private double turns;
    private @Nullable Instant start;
    private @Nullable Instant latest;
    private boolean monthFirst;

    Stamps(Input input, Dialect dialect, TextLayout.Column column) {
        this.input = input;
        this.dialect = dialect;
        this.unitSeconds = secondsIn(column);
    }

    static boolean isClock(String cell) {
        return clockOf(cell).matches();
    }

    private static Matcher clockOf(String cell) {
        Matcher named = NAMED_MONTH.matcher(cell);
        int month = named.lookingAt() ? MONTHS.indexOf(named.group(2).toLowerCase(Locale.ROOT)) + 1 : 0;
        return CLOCK.matcher(
                month == 0 ? cell : named.group(3) + "-" + month + "-" + named.group(1) + cell.substring(named.end()));
    }

    /** The seconds in a column's unit, which may end its name, or NaN. */
    static double secondsIn(TextLayout.Column column) {
        String unit = column.unit().isEmpty() ? column.label().replaceFirst(".*[ _/.]", "") : column.unit();
        return SECONDS_IN.entrySet().stream()
                .filter(known -> unit.toLowerCase(Locale.ROOT).matches(known.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Says whether the distances are in seconds. It is known once a cell has been read. */
    boolean inSeconds() {
        return !Double.isNaN(unitSeconds);
    }

    /**
     * Says whether plain numbers with that step may be a spreadsheet's dates, which count days from 1900, or its times.
     */
    boolean mayCountDays(double step) {
        return (first > 20_000 && first < 80_000) || step < 2 / DAY_SECONDS;
    }

    /** The first cell's instant, if it has a date. */
    Optional<Instant> start() {
        return Optional.ofNullable(start);
    }

    /** The next cell's distance from the first, or NaN if it is not a time. */
    double next(String cell) {
        double number = dialect.number(cell);
        if (Double.isNaN(number)) {
            Matcher clock = clockOf(cell);
            try {
                return clock.matches() ? ofClock(clock) : Double.NaN;
            } catch (DateTimeException e) {
                return Double.NaN;
            }
        }
        if (Double.isNaN(first)) {
            first = number;
            countsFrom1970(number);
        }
        return (number - first) * (inSeconds() ? unitSeconds : 1);
    }

    /** From 2001 to 2096, a Unix time's size shows its unit. */
    private void countsFrom1970(double number) {
        for (double unit : new double[] {1, 1e-3, 1e-6, 1e-9}) {
            if (number * unit >= 1e9 && number * unit < 4e9 && (!inSeconds() || unit == unitSeconds)) {
                unitSeconds = unit;
                start = Micros.toInstant(Math.round(number * (unit * Micros.SECOND)));
            }
        }
    }

    private double ofClock(Matcher clock) {
        String hours = clock.group("h");
        int hour = hours == null ? 0 : Integer.parseInt(hours);
        if (clock.group("half") != null) {
            hour = hour % 12 + (clock.group("half").equalsIgnoreCase("pm") ? 12 : 0);
        }
        double seconds = hour * 3600.0
                + Integer.parseInt(clock.group("m")) * 60.0
                + Double.parseDouble(clock.group("s").replace(',', '.'));
        boolean isFirst = Double.isNaN(first);
        Instant instant = isFirst || start != null ? instantOf(clock, seconds) : null;
        if (isFirst) {
            first = seconds;
            unitSeconds = 1;
            start = instant;
        }
        if (instant != null && start != null) {
            return (double) Micros.of(Duration.between(start, instant)) / Micros.SECOND;
        }
        double turn = hours == null ? 3600 : DAY_SECONDS;
        turns += last - seconds > turn / 2 ? turn : 0;
        last = seconds;
        return seconds + turns - first;
    }

    private @Nullable Instant instantOf(Matcher clock, double seconds) {
        Matcher date = ANY_DATE.matcher(clock.group());
        LocalDate day = date.find() ? dayOf(date, clock.group().startsWith("[")) : null;
        if (day == null) {
            return null;
        }
        LocalDateTime time = day.atStartOfDay().plusNanos(Math.round(seconds * 1e9));
        String zone = clock.group("zone");
        if (zone != null) {
            return time.atZone(ZoneId.of(zone.toUpperCase(Locale.ROOT))).toInstant();
        }
        // When the clocks go back an hour repeats, and a row belongs to the one that does not go back in time.
        ZonedDateTime zoned = time.atZone(input.options().feeds().zone());
        latest = latest != null && zoned.toInstant().plusSeconds(1800).isBefore(latest)
                ? zoned.withLaterOffsetAtOverlap().toInstant()
                : zoned.toInstant();
        return latest;
    }

    /**
     * The day comes first between dots or hyphens, and in WFDB's brackets. Between slashes, only a number over 12 can
     * tell.
     */
    private @Nullable LocalDate dayOf(Matcher date, boolean bracketed) {
        int a = Integer.parseInt(date.group(1));
        int b = Integer.parseInt(date.group(3));
        int c = Integer.parseInt(date.group(4));
        if (date.group(1).length() == 4) {
            return LocalDate.of(a, b, c);
        }
        if (Double.isNaN(first)) {
            boolean settled = a > 12 || b > 12 || bracketed || !date.group(2).equals("/");
            if (!settled || date.group(4).length() < 4) {
                input.warn("the date " + date.group()
                        + " can be read in two ways, so only the times of day are used; --start gives the date");
                return null;
            }
            monthFirst = b > 12;
        }
        return monthFirst ? LocalDate.of(c, a, b) : LocalDate.of(c, b, a);
    }
}
