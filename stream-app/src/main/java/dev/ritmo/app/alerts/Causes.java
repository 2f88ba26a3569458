package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Kind;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts what is wrong with a channel in words that someone at the bedside can act on. */
final class Causes {

    private static final Set<String> FAULTS = Set.of("hum", "rail", "noise", "detached");

    private Causes() {}

    /** Says whether there is a problem that none of the fractions shows. */
    static boolean isFaulty(Quality quality) {
        return !Collections.disjoint(quality.problems(), FAULTS);
    }

    /** Why a channel is poor, or else why it would give a rule no verdict. */
    static String whyBlind(Observation seen, Kind kind) {
        if (seen.slowRateHz() > 0) {
            return seen.channel() + " is sampled at "
                    + BigDecimal.valueOf(seen.slowRateHz()).stripTrailingZeros().toPlainString()
                    + " Hz, which is too low a rate";
        }
        if (seen.quality().poor() || kind == Kind.RR) {
            return whyPoor(seen, kind);
        }
        return seen.channel() + " gives no value for a measure that the rule reads";
    }

    static String whyPoor(Observation seen, Kind kind) {
        return kind == Kind.RR
                ? "no beats can be read for " + seen.channel()
                : seen.channel() + " is " + seen.quality().state().key() + " ("
                        + seen.quality().problems().stream()
                                .map(Causes::explain)
                                .collect(Collectors.joining(", "))
                        + ")";
    }

    private static String explain(String problem) {
        return switch (problem) {
            case "gap" -> "samples are missing";
            case "flat" -> "the line is flat";
            case "clipped" -> "the peaks are cut off";
            case "spikes" -> "it is full of spikes";
            case "hum" -> "mains hum has replaced the signal";
            case "rail" -> "it rests far from its usual level";
            case "noise" -> "noise hides the heartbeats";
            case "detached" -> "it shows no heartbeat while another lead or the pulse does";
            default -> problem;
        };
    }
}
