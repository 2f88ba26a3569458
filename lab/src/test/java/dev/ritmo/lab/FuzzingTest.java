package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FuzzingTest {

    @Test
    void everySeedIsReadSoThatFuzzingStartsDeep() {
        assertThat(FuzzSeeds.all())
                .allSatisfy(seed -> assertThat(Fuzzing.feed(seed))
                        .as(Fuzzing.TARGETS.get(seed[0]))
                        .isPositive());
    }

    /** The folder is where Jazzer leaves any input that makes a parser throw, hang or run out of memory. */
    @Test
    void cutSeedsAndWhatJazzerFoundAreReadOrRefused() throws IOException {
        List<byte[]> inputs = new ArrayList<>();
        for (byte[] seed : FuzzSeeds.all()) {
            IntStream.iterate(1, length -> length < seed.length, length -> length + 1 + seed.length / 100)
                    .forEach(length -> inputs.add(Arrays.copyOf(seed, length)));
        }
        try (Stream<Path> findings = Files.list(Path.of("src/test/fuzz"))) {
            for (Path finding :
                    findings.filter(file -> !file.endsWith(".gitattributes")).toList()) {
                inputs.add(Files.readAllBytes(finding));
            }
        }

        assertThat(inputs)
                .allSatisfy(input -> assertThatCode(() -> Fuzzing.feed(input)).doesNotThrowAnyException());
    }
}
