package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.protocol.events.Quality;
import java.util.ArrayList;
import java.util.List;

/** The fractions of a window beyond which it is poor.  */
public record QualityLimits(
        double minValidFraction, double maxSpikeFraction, double maxFlatFraction, double maxClippedFraction) {

    /** Returns the condition that holds for just the windows that are poor. */
    public Condition poor() {
        return new Condition.Any(List.of(
                new Condition.Limit("validFraction", false, minValidFraction, minValidFraction),
                new Condition.Limit("flatFraction", true, maxFlatFraction, maxFlatFraction),
                new Condition.Limit("clippedFraction", true, maxClippedFraction, maxClippedFraction),
                new Condition.Limit("spikeFraction", true, maxSpikeFraction, maxSpikeFraction),
                new Condition.Faulty()));
    }

    Quality judge(Fractions of) {
        List<String> problems = new ArrayList<>();
        if (of.valid() < minValidFraction) {
            problems.add("gap");
        }
        if (of.flat() > maxFlatFraction) {
            problems.add("flat");
        }
        if (of.clipped() > maxClippedFraction) {
            problems.add("clipped");
        }
        if (of.spikes() > maxSpikeFraction) {
            problems.add("spikes");
        }
        return new Quality(of.valid(), of.spikes(), of.flat(), of.clipped(), problems);
    }
}
