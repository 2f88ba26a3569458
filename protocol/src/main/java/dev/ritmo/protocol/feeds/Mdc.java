package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The terms of IEEE 11073-10101 that waves use. Devices agree on names more than on codes, so a name wins. */
final class Mdc {
    /** A coded term. Either part may be empty. */
    record Term(String code, String text) {}

    private static final String ANY_ECG = "131328";
    private static final String ANY_EEG = "153900";
    private static final int LEAD_CODES = 256;
    private static final String LEAD_PREFIX = "MDC_ECG_ELEC_POTL_";
    private static final Pattern LEAD_NAME = Pattern.compile("MDC_ECG_(?:ELEC_POTL|LEAD)_(\\w+)");

    private static final Map<String, String> LEADS = Map.ofEntries(
            Map.entry("131329", "I"),
            Map.entry("131330", "II"),
            Map.entry("131389", "III"),
            Map.entry("131390", "aVR"),
            Map.entry("131391", "aVL"),
            Map.entry("131392", "aVF"),
            Map.entry("131331", "V1"),
            Map.entry("131332", "V2"),
            Map.entry("131333", "V3"),
            Map.entry("131334", "V4"),
            Map.entry("131335", "V5"),
            Map.entry("131336", "V6"));

    private record Unit(String code, String name, String symbol) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("266400", "MDC_DIM_VOLT", "V"),
            new Unit("266418", "MDC_DIM_MILLI_VOLT", "mV"),
            new Unit("266419", "MDC_DIM_MICRO_VOLT", "\u00b5V"),
            new Unit("266016", "MDC_DIM_MMHG", "mmHg"),
            new Unit("262688", "MDC_DIM_PERCENT", "%"),
            new Unit("262656", "MDC_DIM_DIMLESS", ""),
            new Unit("264320", "MDC_DIM_SEC", "s"),
            new Unit("264338", "MDC_DIM_MILLI_SEC", "ms"),
            new Unit("264339", "MDC_DIM_MICRO_SEC", "us"));

    private Mdc() {}

    /** The name and kind of the wave with that term. */
    static FeedSettings.Identity identify(Term term, FeedSettings settings) {
        String text = Labels.clean(term.text());
        String code = Labels.clean(term.code());
        String name = name(code, text);
        Kind kind = text.startsWith("MDC_") ? Kind.OTHER : kindOfCode(code);
        return settings.identify(
                new FeedSettings.Identity(name, kind == Kind.OTHER ? kindOfName(name, text) : kind),
                List.of(code, text));
    }

    /** The term that {@link #identify} reads back as that channel. */
    static Term term(Channel channel) {
        if (channel.kind() != Kind.ECG) {
            return new Term(
                    channel.kind() == Kind.EEG ? ANY_EEG : channel.kind().key(), channel.name());
        }
        return LEADS.entrySet().stream()
                .filter(lead -> lead.getValue().equals(channel.name()))
                .findFirst()
                .map(lead ->
                        new Term(lead.getKey(), LEAD_PREFIX + lead.getValue().toUpperCase(Locale.ROOT)))
                .orElse(new Term(ANY_ECG, channel.name()));
    }

    /** The symbol of a unit in MDC, UCUM or plain text. */
    static String unit(Term term) {
        for (Unit unit : UNITS) {
            if (term.text().startsWith("MDC_")
                    ? unit.name().equals(term.text())
                    : unit.code().equals(term.code())) {
                return unit.symbol();
            }
        }
        boolean coded = term.code().chars().allMatch(Character::isDigit);
        String symbol = coded ? term.text().replace("MDC_DIM_", "") : term.code();
        return symbol.equals("mm[Hg]") ? "mmHg" : Labels.unit(symbol);
    }

    /** A unit's term in MDC, if it has one here. */
    static Optional<Term> unitTerm(String symbol) {
        return UNITS.stream()
                .filter(unit -> unit.symbol().equals(symbol))
                .findFirst()
                .map(unit -> new Term(unit.code(), unit.name()));
    }

    /** How many of a unit of time make a second. */
    static double inASecond(String unit) {
        return switch (unit) {
            case "s" -> 1;
            case "ms" -> 1e3;
            case "us", "\u00b5s" -> 1e6;
            case "min" -> 1 / 60.0;
            default -> throw new IllegalArgumentException("the sampling period's unit must be us, ms, s or min");
        };
    }

    private static String name(String code, String text) {
        String named = text.isEmpty() ? code : text;
        Matcher lead = LEAD_NAME.matcher(named);
        if (lead.matches()) {
            return lead.group(1).replace("AV", "aV");
        }
        return named.startsWith("MDC_") ? named.substring("MDC_".length()) : LEADS.getOrDefault(code, named);
    }

    private static Kind kindOfName(String name, String text) {
        Kind kind = Labels.kindOf(name);
        return kind == Kind.OTHER && LEAD_NAME.matcher(text).matches() ? Kind.ECG : kind;
    }

    private static Kind kindOfCode(String code) {
        if (code.length() == ANY_ECG.length() && code.chars().allMatch(c -> c >= '0' && c <= '9')) {
            int lead = Integer.parseInt(code) - Integer.parseInt(ANY_ECG);
            if (lead >= 0 && lead < LEAD_CODES) {
                return Kind.ECG;
            }
        }
        return code.equals(ANY_EEG) ? Kind.EEG : Labels.kindOf(code);
    }
}
