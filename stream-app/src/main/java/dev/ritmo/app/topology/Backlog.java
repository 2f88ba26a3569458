package dev.ritmo.app.topology;

/** How far the monitor has got with its input, as two clocks for each partition. */
interface Backlog {
    /** A clock that runs only while the monitor keeps up with that partition of the input. */
    long listenedMillis(int partition);

    /**
     * A time by the wall clock. Whatever was in any partition of the input then, and was bound for this one, has come.
     */
    long reroutedUntilMillis(int partition);
}
