package dev.ritmo.signal.measures;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Tables that depend only on a size, which all threads share and none may change. A monitor uses a handful of sizes.
 * Huge tables are not kept, and ever new sizes empty the cache, so it stays small.
 */
final class Tables<S extends Number, T> {
    private static final int MOST_TABLES = 64;
    private static final int LARGEST_KEPT = 1 << 14;

    private final Map<S, T> bySize = new ConcurrentHashMap<>();
    private final Function<S, T> build;

    Tables(Function<S, T> build) {
        this.build = build;
    }

    T of(S size) {
        T table = bySize.get(size);
        if (table == null) {
            table = build.apply(size);
            if (size.doubleValue() <= LARGEST_KEPT) {
                if (bySize.size() >= MOST_TABLES) {
                    bySize.clear();
                }
                bySize.put(size, table);
            }
        }
        return table;
    }
}
