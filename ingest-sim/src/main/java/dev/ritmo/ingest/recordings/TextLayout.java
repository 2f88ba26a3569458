package dev.ritmo.ingest.recordings;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the data of a text file are.
 *
 * @param firstLine the number, from 1, of the first line of data
 * @param width how many cells a row has, not counting empty ones at its end
 * @param columns the columns that are signals
 * @param time the column of times or sample numbers, if there is one
 * @param runOn whether all the values are one channel, however many a line holds
 */
record TextLayout(
        Dialect dialect,
        int firstLine,
        int width,
        List<Column> columns,
        @Nullable Column time,
        boolean runOn) {

    record Column(int index, String label, String unit) {

        private static final Pattern LABEL_AND_UNIT = Pattern.compile("(.*?\\S)\\s*[(\\[（]([^()\\[\\]]{1,16})[)\\]）]");
        private static final Pattern INDEX = Pattern.compile("(?i)index|samples?[ _]?(?:#|no|number|index|interval)");
        private static final Pattern TIME = Pattern.compile(
                "(?i)(?:t|(?:elapsed|date|unix|rel(?:ative)?)?[ _]?time(?:[ _]?stamp)?|tiempo|zeit|temps|tempo|elapsed)(?:[ _/.]\\w+)?|sec(?:ond)?s?|ms|date");

        static Column named(int index, String name, String unitBelow) {
            Matcher both = LABEL_AND_UNIT.matcher(name.length() > 512 ? "" : name);
            return both.matches()
                    ? new Column(index, both.group(1), both.group(2))
                    : new Column(index, name, unitBelow.replaceAll("[()\\[\\]]", ""));
        }

        boolean isIndex() {
            return INDEX.matcher(label).matches();
        }

        /**
         * A name such as {@code T 3} or {@code t_wave} is a signal's, so after a bare T only a unit of time will do.
         */
        boolean isTime() {
            return TIME.matcher(label).matches()
                    && (!label.matches("(?i)t[ _/.].*") || !Double.isNaN(Stamps.secondsIn(this)));
        }
    }

    static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|[A-Z/0]+[!?])");

    boolean isNamed() {
        return columns.stream().anyMatch(column -> !column.label().isEmpty());
    }

    static boolean isBlankOrComment(String line) {
        String text = line.strip();
        return text.isEmpty()
                || text.equals("\u001a")
                || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
                || text.startsWith("//")
                || text.startsWith("%");
    }

    static List<String> withoutEmptyEnd(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return cells.subList(0, size);
    }
}
