package dev.ritmo.app.clock;

import java.util.Arrays;
import java.util.stream.LongStream;

/** The fingerprints of a channel's last 1,024 chunks, which is four minutes of quarter-second frames. */
final class Fingerprints {

    private static final int REMEMBERED = 1024;

    private final int[] ring = new int[REMEMBERED];
    private long added;

    void add(int fingerprint) {
        ring[(int) (added++ % REMEMBERED)] = fingerprint;
    }

    boolean isLatest(int fingerprint) {
        return added > 0 && ring[(int) ((added - 1) % REMEMBERED)] == fingerprint;
    }

    boolean contains(int fingerprint) {
        return Arrays.stream(ring, 0, (int) Math.min(added, REMEMBERED)).anyMatch(known -> known == fingerprint);
    }

    /** Oldest first. */
    int[] toArray() {
        return LongStream.range(Math.max(0, added - REMEMBERED), added)
                .mapToInt(i -> ring[(int) (i % REMEMBERED)])
                .toArray();
    }
}
