package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Java process of its own, with its output in a file. */
final class Child implements AutoCloseable {
    private final Process process;
    private final Path log;

    Child(Path folder, Map<String, String> environment, Class<?> main, Object... args) throws IOException {
        this(folder, environment, java(System.getProperty("java.class.path"), main), args);
    }

    /** Runs a launcher that is, or becomes, a Java process. */
    Child(Path folder, Map<String, String> environment, List<?> launcher, Object... args) throws IOException {
        log = Files.createTempFile(folder, "child", ".log");
        ProcessBuilder command = new ProcessBuilder(Stream.concat(launcher.stream(), Stream.of(args))
                        .map(Object::toString)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(environment);
        process = command.start();
    }

    static List<Object> java(String classPath, Class<?> main) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"), "-Xmx2g", "-cp", classPath, main.getName());
    }

    static Child ritmo(Path folder, Object... args) throws IOException {
        return new Child(folder, Map.of(), Ritmo.class, args);
    }

    String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the process to say something, and returns the first group of the pattern, or all of it. */
    String awaitLog(String regex) {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(Duration.ofMinutes(3))
                .until(() -> !process.isAlive() || pattern.matcher(log()).find());
        Matcher found = pattern.matcher(log());
        assertThat(found.find()).as(log()).isTrue();
        return found.group(found.groupCount() > 0 ? 1 : 0);
    }

    void checkAlive() {
        assertThat(process.isAlive()).as(this::log).isTrue();
    }

    int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(this::log).isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    int stop() throws InterruptedException {
        process.destroy();
        return awaitExit();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
