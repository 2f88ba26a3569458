package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import static org.assertj.core.api.Assertions.assertThatCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzingTest {

    static Stream<Path> findings() throws IOException {
        return Files.list(Path.of("src/test/fuzz")).sorted();
    }

    @Test
    void everySeedIsReadSoThatFuzzingStartsDeep() {
        assertThat(FuzzSeeds.all())
                .allSatisfy(seed -> assertThat(Fuzzing.feed(seed))
                        .as(Fuzzing.TARGETS.get(seed[0]))
                        .isPositive());
    }

    /** Each of these once made a parser throw, hang or run out of memory. */
    @ParameterizedTest
    @MethodSource("findings")
    void whatJazzerFoundIsReadOrRefused(Path finding) {
        assertThatCode(() -> Fuzzing.feed(Files.readAllBytes(finding))).doesNotThrowAnyException();
    }
}
