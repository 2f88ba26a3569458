package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout and run as a user would run it. */
class DistributionIT {

    @TempDir
    static Path folder;

    private static Path ritmo;

    @BeforeAll
    static void unpack() throws Exception {
        ritmo = Files.createSymbolicLink(
                folder.resolve("ritmo"), unpacked("with space").resolve("bin/ritmo"));
    }

    private static Path unpacked(String name) throws Exception {
        Path home = Files.createDirectory(folder.resolve(name));
        assertThat(new ProcessBuilder(
                                "tar",
                                "-xzf",
                                System.getProperty("ritmo.archive"),
                                "-C",
                                home.toString(),
                                "--strip-components",
                                "1")
                        .start()
                        .waitFor())
                .isZero();
        return home;
    }

    private static List<String> output(Path home, String javaOptions, String... arguments) throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                        Stream.concat(Stream.of(home.resolve("bin/ritmo").toString()), Stream.of(arguments))
                                .toList())
                .redirectErrorStream(true);
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("JAVA_OPTS", javaOptions);
        Process process = command.start();
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.waitFor()).as("%s", lines).isZero();
        return lines;
    }

    @Test
    @Timeout(600)
    void preparedClassesAreUsedUntilAJarChangesAndThenNothingIsSaid() throws Exception {
        // Java 17 archives no class of a jar that has a space in its path.
        Path home = unpacked("prepared");
        String shared = "dev.ritmo.cli.Ritmo source: shared objects file";

        output(home, "", "prepare");
        assertThat(output(home, "-Xlog:class+load", "--version")).anyMatch(line -> line.endsWith(shared));

        try (Stream<Path> files = Files.list(home.resolve("lib"))) {
            Path jar = files.filter(file -> file.toString().endsWith(".jar"))
                    .findFirst()
                    .orElseThrow();
            Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
        }
        assertThat(output(home, "-Xlog:class+load", "--version")).noneMatch(line -> line.endsWith(shared));
        assertThat(output(home, "", "--version")).singleElement().asString().startsWith("ritmo ");
    }

    @Test
    @Timeout(180)
    void theDemoShowsAChangeAndAnAlertAndStopsCleanlyOnASignal() throws Exception {
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder command = new ProcessBuilder(
                        ritmo.toString(), "demo", "--speed", "4", "--http-port", "0", "--kafka-port", "0")
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + scratch);
        Process demo = command.start();
        try {
            await().atMost(Duration.ofSeconds(120))
                    .untilAsserted(
                            () -> assertThat(out).content().contains("bed-1  CHANGE", "bed-1  ALERT seizure raised"));
            Matcher metrics = Pattern.compile("http://\\S+/metrics").matcher(Files.readString(out));
            assertThat(metrics.find()).isTrue();
            assertThat(Pipeline.get(URI.create(metrics.group())).body()).contains("ritmo_measure{");
            demo.destroy();
            assertThat(demo.waitFor()).isZero();
        } finally {
            demo.destroyForcibly();
        }
        assertThat(err).content().doesNotContain("Exception", "ERROR", "WARN");
        assertThat(scratch).isEmptyDirectory();
    }
}
