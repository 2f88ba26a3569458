package dev.ritmo.lab.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadSearchTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 8, 100, 1999, 2000, 3300, 50_000})
    void theSearchEndsWithinATenthOfTheCapacity(int capacity) {
        LoadSearch search = new LoadSearch();
        int trials = 0;
        for (OptionalInt load = search.next(); load.isPresent() && trials < 100; load = search.next(), trials++) {
            search.learn(load.getAsInt(), load.getAsInt() <= capacity);
        }

        assertThat(search.largest()).isBetween(capacity - Math.max(8, capacity / 10), capacity);
        assertThat(trials).isLessThan(12);
    }

    @Test
    void windowsThatNeverCameCountAsLaterThanAll() {
        Latencies latencies = new Latencies(IntStream.rangeClosed(1, 98).asDoubleStream(), 100);

        assertThat(latencies.missing()).isEqualTo(2);
        assertThat(latencies.quantile(0.5)).isEqualTo(50);
        assertThat(latencies.quantile(0.98)).isEqualTo(98);
        assertThat(latencies.quantile(0.99)).isInfinite();
    }
}
