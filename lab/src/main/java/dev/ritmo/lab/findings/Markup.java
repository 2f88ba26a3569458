package dev.ritmo.lab.findings;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.stream.Stream;

/** Text and numbers in HTML and SVG. */
final class Markup {
    private Markup() {}

    static String text(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Fills a template whatever the locale. Every string is escaped. */
    static String fill(String template, Object... values) {
        return new MessageFormat(template, Locale.ROOT)
                .format(Stream.of(values)
                        .map(value -> value instanceof Double number
                                ? String.format(Locale.ROOT, "%.1f", number)
                                : text(value.toString()))
                        .toArray());
    }
}
