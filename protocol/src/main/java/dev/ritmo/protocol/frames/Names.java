package dev.ritmo.protocol.frames;

/** The rule for text that reaches events, metric labels and logs. Messages never quote the text. */
final class Names {

    static final int LONGEST = 128;

    private Names() {}

    static void require(String what, String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException(what + " is missing");
        }
        allowEmpty(what, text);
    }

    static void allowEmpty(String what, String text) {
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException(what + " has " + text.length() + " characters; the limit is " + LONGEST);
        }
        if (text.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw new IllegalArgumentException(what + " holds a control character or broken Unicode");
        }
    }
}
