package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Kind;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes channel names, kinds and units of the labels that files hold. */
final class Labels {

    private static final String ELECTRODE = "(?:(?:fp|af|f|ft|fc|t|c|tp|cp|p|po|o|i|n)(?:z|10|[1-9])|[am][12])";
    private static final Pattern EEG = Pattern.compile(".*\\beeg.*|" + ELECTRODE + "(?: ?[-:/] ?\\w+)?\\.*");
    private static final Pattern ECG =
            Pattern.compile(".*\\be[ck]g.*|(?:lead ?)?(?:(?:ml)?i{1,3}|av[rlf]|v[1-9xyz]?r?|mcl[1-6]?|ml[1-5]|c[cm]5)");
    private static final Pattern RR = Pattern.compile("rri?|nn|ibi");
    private static final Pattern PCG = Pattern.compile(".*\\b(?:pcg|phono).*");

    private Labels() {}

    static Kind kindOf(String name) {
        String label = name.toLowerCase(Locale.ROOT).replaceFirst(" #\\d+$", "").replace('_', ' ');
        if (ECG.matcher(label).matches()) {
            return Kind.ECG;
        }
        if (EEG.matcher(label).matches()) {
            return Kind.EEG;
        }
        if (RR.matcher(label).matches()) {
            return Kind.RR;
        }
        return PCG.matcher(label).matches() ? Kind.PCG : Kind.OTHER;
    }

    /** An empty label becomes {@code ch3}, by its position, and a repeated one {@code ECG #2}. */
    static List<String> unique(List<String> labels) {
        Set<String> names = new LinkedHashSet<>();
        for (String label : labels) {
            String base = clean(label).isEmpty() ? "ch" + (names.size() + 1) : clean(label);
            String name = base;
            for (int copy = 2; !names.add(name); copy++) {
                name = base + " #" + copy;
            }
        }
        return List.copyOf(names);
    }

    static String unit(String unit) {
        return clean(unit).replaceFirst("^[u\u03bc]V$", "\u00b5V");
    }

    private static String clean(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " ")
                .strip();
    }
}
