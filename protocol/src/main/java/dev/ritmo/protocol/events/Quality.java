package dev.ritmo.protocol.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * How far a window can be trusted. Each fraction is of all the window's samples.
 *
 * @param problems the fractions that are past their limits: {@code gap}, {@code flat}, {@code clipped}, {@code spikes}
 */
public record Quality(
        double validFraction,
        double spikeFraction,
        double flatFraction,
        double clippedFraction,
        List<String> problems) {

    /** Says whether the window has any problem. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public boolean poor() {
        return !problems.isEmpty();
    }
}
