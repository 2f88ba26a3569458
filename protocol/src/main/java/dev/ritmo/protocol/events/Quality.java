package dev.ritmo.protocol.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * How far a window can be trusted. Each fraction is of all the window's samples.
 *
 * @param problems what is wrong. {@code gap}, {@code flat}, {@code clipped} and {@code spikes} are fractions that are
 *     past their limits. {@code hum}, {@code rail}, {@code noise} and {@code detached} are faults of the electrode at
 *     the window's end
 */
public record Quality(
        double validFraction,
        double spikeFraction,
        double flatFraction,
        double clippedFraction,
        List<String> problems) {

    /** What is the matter with a channel, in the words of someone who can mend it. */
    public enum State implements Keyed {
        /** Nothing. */
        GOOD,
        /** The patient's signal is buried in noise or spikes. */
        NOISY,
        /** The patient's signal does not arrive: an electrode is loose, a cable is out, or samples are lost. */
        OFF,
        /** The amplifier is at its limit. */
        SATURATED
    }

    /** Returns the channel's state, which sums up its problems. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public State state() {
        if (problems.isEmpty()) {
            return State.GOOD;
        }
        if (problems.contains("rail")) {
            return State.SATURATED;
        }
        if (!Collections.disjoint(problems, List.of("gap", "flat", "hum", "detached"))) {
            return State.OFF;
        }
        return problems.contains("clipped") ? State.SATURATED : State.NOISY;
    }

    /** Returns the same with one more problem. */
    public Quality with(String problem) {
        return new Quality(
                validFraction,
                spikeFraction,
                flatFraction,
                clippedFraction,
                Stream.concat(problems.stream(), Stream.of(problem)).toList());
    }

    /** Says whether the window has any problem. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public boolean poor() {
        return !problems.isEmpty();
    }
}
