package dev.ritmo.lab.scoring;

import java.util.Locale;

/** The types of alarm in the PhysioNet/CinC Challenge 2015, and the rules whose alerts keep each. */
enum AlarmType {
    ASYSTOLE("asystole"),
    BRADYCARDIA("bradycardia", "asystole"),
    TACHYCARDIA("tachycardia", "ventricular"),
    FIBRILLATION("ventricular"),
    VENTRICULAR_TACHYCARDIA("ventricular", "ventricular-run");

    private final String rule;
    private final String otherRule;

    AlarmType(String rule) {
        this(rule, rule);
    }

    AlarmType(String rule, String otherRule) {
        this.rule = rule;
        this.otherRule = otherRule;
    }

    /** Reads a type as {@code ALARMS} spells it, such as {@code Ventricular_Flutter_Fib}. */
    static AlarmType of(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        if (name.startsWith("ventricular")) {
            return name.contains("fib") || name.contains("flutter") ? FIBRILLATION : VENTRICULAR_TACHYCARDIA;
        }
        return name.startsWith("asystole") ? ASYSTOLE : name.startsWith("brady") ? BRADYCARDIA : TACHYCARDIA;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The rule that is named for this condition. */
    String rule() {
        return rule;
    }

    boolean isKeptBy(String name) {
        return rule.equals(name) || otherRule.equals(name);
    }
}
