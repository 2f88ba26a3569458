package dev.ritmo.app.windows;

import dev.ritmo.app.state.StagesState;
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
public final class Cadence {

    /**
     * A window's measures, with any that were lent.
     *
     * @param held when each that was lent was measured, or null if none was
     */
    public record Completed(Measured measured, @Nullable Map<String, Instant> held) {}

    private final Set<String> names;
    private final String basis;
    private final long everyMicros;
    private StagesState.@Nullable Costly last;

    /**
     * Creates the cadence of the measures with those names.
     *
     * @param basis text that differs whenever the measures mean something else
     */
    public Cadence(Set<String> names, String basis, long everyMicros) {
        this.names = names;
        this.basis = names.isEmpty() ? "" : basis + " " + names;
        this.everyMicros = everyMicros;
    }

    /** Says whether the window that starts at that offset on its track gets the costly measures. */
    public boolean isDue(long offsetMicros, Quality quality) {
        return !quality.poor() && (last == null || offsetMicros - last.offsetMicros() >= everyMicros);
    }

    /** Remembers a window's costly values, or lends it the last. */
    public Completed complete(long offsetMicros, Instant end, Quality quality, Measured measured) {
        if (names.isEmpty() || quality.poor()) {
            return new Completed(measured, null);
        }
        if (last == null || isDue(offsetMicros, quality)) {
            Measured costly = measured.only(names);
            last = new StagesState.Costly(basis, offsetMicros, end, costly.values(), costly.reasons());
            return new Completed(measured, null);
        }
        Map<String, Instant> held = new TreeMap<>();
        for (String name : names) {
            held.put(name, last.end());
        }
        return new Completed(measured.with(new Measured(last.values(), last.reasons())), held);
    }

    /** Returns the state. */
    public StagesState.@Nullable Costly save() {
        return last;
    }

    /** Takes on a saved state, if that is of the same measures. */
    public void restore(StagesState.@Nullable Costly saved) {
        last = saved != null && saved.basis().equals(basis) ? saved : null;
    }
}
