package dev.ritmo.app.config;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces {@code ${NAME}} and {@code ${NAME:-fallback}} in values, and keeps what it put there out of messages. */
final class Environment {

    /** Kafka's own {@code ${provider:path:key}} does not match, and so reaches Kafka as written. */
    private static final Pattern REFERENCE = Pattern.compile("(\\$?)\\$\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");

    /** Hiding a shorter value would garble messages, and it is no secret. */
    private static final int SHORTEST_SECRET = 4;

    private final Map<String, String> variables;
    private final Map<String, String> used = new ConcurrentHashMap<>();

    Environment(Map<String, String> variables) {
        this.variables = variables;
    }

    String expand(String text) {
        return REFERENCE.matcher(text).replaceAll(reference -> {
            if (!reference.group(1).isEmpty()) {
                return Matcher.quoteReplacement(reference.group().substring(1));
            }
            String value = variables.get(reference.group(2));
            if (value != null) {
                used.put(reference.group(2), value);
            } else if (reference.group(3) == null) {
                throw new IllegalArgumentException("the environment variable " + reference.group(2) + " is not set");
            }
            return Matcher.quoteReplacement(value != null ? value : reference.group(3));
        });
    }

    String redact(String message) {
        String redacted = message;
        for (Map.Entry<String, String> variable : used.entrySet()) {
            if (variable.getValue().length() >= SHORTEST_SECRET) {
                redacted = redacted.replace(variable.getValue(), "${" + variable.getKey() + "}");
            }
        }
        return redacted;
    }
}
