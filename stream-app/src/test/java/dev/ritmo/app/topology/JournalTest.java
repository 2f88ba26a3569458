package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JournalTest {
    /** How many records of a kilobyte a new bed of eight channels takes before it asks for its second snapshot. */
    private static int logLength(String bed) {
        Journal journal = new Journal(MemoryStores.of(Map.of()), bed);
        journal.snapshot(new byte[100]);
        int records = 0;
        while (journal.append(new byte[1016], 8)) {
            records++;
        }
        return records;
    }

    @Test
    void bedsThatBeginTogetherSnapshotAtDifferentTimes() {
        Map<Integer, Long> bySecond = IntStream.range(0, 100)
                .mapToObj(bed -> logLength("bed-" + bed) / 4)
                .collect(Collectors.groupingBy(second -> second, Collectors.counting()));

        assertThat(bySecond.values()).allMatch(beds -> beds <= 6);
        assertThat(bySecond.keySet()).allMatch(second -> second > 30 && second < 150);
    }
}
