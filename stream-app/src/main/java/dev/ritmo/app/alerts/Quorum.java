package dev.ritmo.app.alerts;

/**
 * How many of a bed's channels of one kind must meet a rule.
 *
 * @param share the part of the usable channels, if that is more than {@code count}
 * @param separate whether channels that meet the rule at different times get episodes of their own
 */
public record Quorum(int count, double share, boolean separate) {

    /** Any one channel. Those that meet the rule together share an episode. */
    public static final Quorum EACH = new Quorum(1, 0, true);

    int needed(int usable) {
        return Math.max(count, (int) Math.ceil(share * usable - 1e-9));
    }

    String key() {
        return count + "/" + Math.round(share * 10_000);
    }
}
