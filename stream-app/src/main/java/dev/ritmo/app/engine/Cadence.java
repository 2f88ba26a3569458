package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.Quality;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Spends a channel's costly measures on one good window in each stretch of time, and lends their values to the good
 * windows between.
 */
final class Cadence {
    /**
     * The last window that had them.
     *
     * @param basis text that differs whenever they are other measures
     * @param offsetMicros where it is on its track, which no correction of the clock moves
     */
    record Taken(String basis, long offsetMicros, Instant end, Values measured) {}

    private final Set<String> names;
    private final String basis;
    private final long everyMicros;
    private @Nullable Taken last;

    Cadence(Profile profile) {
        this.names = profile.rules().costly();
        this.basis = names.isEmpty() ? "" : profile.rules().basis() + " " + names;
        this.everyMicros = profile.cadenceMicros();
    }

    boolean isDue(long offsetMicros, Quality quality) {
        return !quality.poor() && (last == null || offsetMicros - last.offsetMicros() >= everyMicros);
    }

    /**
     * Remembers a window's costly values, or fills them in. Returns when each that was filled in was measured, if any
     * was.
     */
    @Nullable
    Map<String, Instant> exchange(long offsetMicros, Instant end, Method.Result result) {
        if (names.isEmpty() || result.quality().poor()) {
            return null;
        }
        if (last == null || isDue(offsetMicros, result.quality())) {
            last = new Taken(basis, offsetMicros, end, Values.of(Map.of()));
            copy(result.measured(), last.measured());
            return null;
        }
        copy(last.measured(), result.measured());
        Instant measuredAt = last.end();
        Map<String, Instant> held = new TreeMap<>();
        names.forEach(name -> held.put(name, measuredAt));
        return held;
    }

    @Nullable
    Taken save() {
        return last;
    }

    void restore(@Nullable Taken saved) {
        last = saved != null && saved.basis().equals(basis) ? saved : null;
    }

    private void copy(Values from, Values to) {
        for (String name : names) {
            to.values().put(name, from.values().get(name));
            to.reasons().compute(name, (unused, old) -> from.reasons().get(name));
        }
    }
}
