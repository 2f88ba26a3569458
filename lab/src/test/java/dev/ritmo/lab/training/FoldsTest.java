package dev.ritmo.lab.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.ingest.recordings.Annotation;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FoldsTest {
    @Property(seed = "1")
    void foldsAreEvenAndEachLeavesBothClassesToTrainOn(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int ill,
            @ForAll @IntRange(min = 2, max = 9) int well,
            @ForAll @IntRange(min = 2, max = 12) int folds) {
        List<Examples.Example> examples = IntStream.range(0, 3 * (ill + well))
                .map(i -> i / 3)
                .mapToObj(i -> new Examples.Example(Labelled.whole(Path.of("r"), "p" + i, ""), new double[0], i < ill))
                .toList();
        Map<String, Integer> dealt = Folds.deal(examples, folds, seed);
        assertThat(Set.copyOf(dealt.values()))
                .hasSize(Math.min(folds, ill + well))
                .allSatisfy(fold -> {
                    assertThat(Collections.frequency(dealt.values(), fold)).isCloseTo((ill + well) / folds, within(1));
                    assertThat(examples.stream()
                                    .filter(each -> !dealt.get(each.patient()).equals(fold))
                                    .map(Examples.Example::positive))
                            .contains(true, false);
                });
    }

    @Test
    void aPositiveEpisodeWinsAndTheTimeBetweenIsNegative() {
        Labelled record = Labelled.byEpisodes(
                Path.of("r"),
                "p",
                List.of(new Annotation(10, 5.0, "fit", "", false), new Annotation(5, 20.0, "sleep", "", false)),
                new Classes(List.of("Fit"), List.of()));
        assertThat(Stream.of(0, 5, 12, 15, 25).map(time -> record.labelAt(time).orElseThrow()))
                .containsExactly(Labelled.BETWEEN, "sleep", "fit", "sleep", Labelled.BETWEEN);
    }

    @Test
    void theLastMinuteMarkLastsAMinute() {
        Labelled record = Labelled.byMarks(
                Path.of("r"),
                "p",
                List.of(new Annotation(0, null, "N", "", true), new Annotation(60, null, "A", "", true)));
        assertThat(Stream.of(59, 119, 120).map(time -> record.labelAt(time).orElse("-")))
                .containsExactly("N", "A", "-");
    }
}
