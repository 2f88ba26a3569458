package dev.ritmo.protocol.frames;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes channel names, kinds and units of the labels that devices and files use. */
public final class Labels {
    private static final String ELECTRODE = "(?:(?:fp|af|f|ft|fc|t|c|tp|cp|p|po|o|i|n)(?:z|10|[1-9])|[am][12])";
    private static final Pattern EEG = Pattern.compile(".*\\beeg.*|" + ELECTRODE + "(?: ?[-:/] ?\\w+)?\\.*");
    private static final Pattern ECG =
            Pattern.compile(".*\\be[ck]g.*|(?:lead ?)?(?:(?:ml)?i{1,3}|av[rlf]|v[1-9xyz]?r?|mcl[1-6]?|ml[1-5]|c[cm]5)");
    private static final Pattern PCG = Pattern.compile(".*\\b(?:pcg|phono).*");
    private static final String ARTERIAL = "a?bp|ibp|art(?:erial)?(?: ?(?:line|bp|(?:blood )?pressure))?|a ?line"
            + "|aobp|ao|aortic pressure|fem|uap|bap|fap";
    private static final String PLETH = "(?:spo2 )?(?:pleth(?:ysmogra(?:m|ph))?[lr]?|ppg|photoplethysmogra(?:m|ph))"
            + "(?: (?:ir|red|green|left|right))?|spo2";

    /** The terms of IEEE 11073-10101 as the feeds name them: without their prefix, or by code if they had no text. */
    private static final String PULSE_TERM = "(?:mdc )?(?:press bld(?: aort| art(?: abp| umb| femoral| brachial)?)?"
            + "|puls oxim pleth)|1500(?:16|28|32|36|56)|150452";

    /** A device's name may come first, as in Vital's {@code SNUADC/ART}. */
    private static final Pattern PULSE = Pattern.compile(
            "(?:.*/)?(?:" + ARTERIAL + "|" + PLETH + "|" + PULSE_TERM + ")(?: ?\\d)?(?: ?wav(?:e|eform)?)?");

    private static final Pattern COPY_NUMBER = Pattern.compile(" #\\d+$");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]+");

    private Labels() {}

    /** Returns the kind of a waveform of that name. It is never RR, which on a monitor is the respiratory rate. */
    public static Kind kindOf(String name) {
        if (name.length() > Names.LONGEST) {
            return Kind.OTHER;
        }
        String label = plain(name);
        if (ECG.matcher(label).matches()) {
            return Kind.ECG;
        }
        if (EEG.matcher(label).matches()) {
            return Kind.EEG;
        }
        return PCG.matcher(label).matches() ? Kind.PCG : Kind.OTHER;
    }

    /**
     * Says whether a waveform of that name is a systemic arterial pressure or a pleth. Venous, pulmonary, intracranial
     * and cuff pressures are not, nor are numbers such as {@code ART_SBP}. Its kind is {@code other} either way.
     */
    public static boolean isPulse(String name) {
        return name.length() <= Names.LONGEST
                && PULSE.matcher(plain(name).replace('-', ' ')).matches();
    }

    private static String plain(String name) {
        return COPY_NUMBER
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceFirst("")
                .replace('_', ' ');
    }

    /**
     * Returns distinct names. An empty label becomes {@code ch3}, by its position, and a repeated one {@code ECG #2}.
     */
    public static List<String> unique(List<String> labels) {
        Set<String> names = new LinkedHashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        for (String label : labels) {
            String base = clean(label).isEmpty() ? "ch" + (names.size() + 1) : clean(label);
            String name = base;
            while (!names.add(name)) {
                name = base + " #" + (1 + copies.merge(base, 1, Integer::sum));
            }
        }
        return List.copyOf(names);
    }

    /** Returns a unit as Ritmo spells it, which is {@code µV} for any microvolt. */
    public static String unit(String unit) {
        String text = clean(unit);
        return text.equals("uV") || text.equals("\u03bcV") ? "\u00b5V" : text;
    }

    /** Returns text in composed form, with each run of spaces or unprintable characters as one space. */
    public static String clean(String text) {
        return UNPRINTABLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
    }
}
