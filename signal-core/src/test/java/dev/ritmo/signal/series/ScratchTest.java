package dev.ritmo.signal.series;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.spikes.SpikeRepair;
import dev.ritmo.signal.testing.Naive;
import dev.ritmo.signal.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScratchTest {
    @Test
    void anArrayIsLentAgainAsZerosOnceItsWorkHasEnded() {
        double[] first = Scratch.during(() -> Scratch.copy(new double[] {1, 2, 3}));

        assertThat(Scratch.during(() -> Scratch.doubles(3))).isSameAs(first).containsOnly(0);
    }

    @Test
    void anArrayTakenOutsideAnyWorkIsNeverLent() {
        int[] own = Scratch.ints(5);

        assertThat(Scratch.during(() -> Scratch.ints(5))).isNotSameAs(own);
        assertThat(Scratch.ints(5)).isNotSameAs(own);
    }

    @Test
    void innerWorkLeavesTheOuterArraysAloneHoweverManyThereAre() {
        List<Integer> kept = Scratch.during(() -> {
            List<int[]> outer = new ArrayList<>();
            for (int i = 0; i < 600; i++) {
                outer.add(Scratch.ints(1 + i % 300));
                outer.get(i)[0] = i;
                Scratch.during(() -> Scratch.ints(1 + outer.size() % 7)[0] = -1);
            }
            return outer.stream().map(array -> array[0]).toList();
        });

        assertThat(kept).isEqualTo(IntStream.range(0, 600).boxed().toList());
    }

    @Test
    void aHugeArrayIsNotKept() {
        long[] huge = Scratch.during(() -> Scratch.longs(3_000_000));

        assertThat(Scratch.during(() -> Scratch.longs(3_000_000)) == huge).isFalse();
    }

    @Property(seed = "1", tries = 25)
    void lentArraysGiveTheSameResultsAsNewOnes(@ForAll long seed) {
        double[] x = Signals.awkward(seed, 700);
        x[300] += 100 * Naive.standardDeviation(x);
        Supplier<List<Estimate>> analysis = () -> Stream.of(Measure.values())
                .map(Window.of(SpikeRepair.of(x).samples(), 100, Parameters.DEFAULTS)::measure)
                .toList();

        assertThat(Scratch.during(analysis)).isEqualTo(analysis.get());
    }
}
