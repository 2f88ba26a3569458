package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The release that this code must stay compatible with, as {@code .ci/release} unpacks it. */
final class Release {
    static final String VARIABLE = "RITMO_RELEASE";
    static final String MISSING = "needs the release: export RITMO_RELEASE=$(.ci/release)";

    private Release() {}

    static Path home() {
        Path home = Path.of(System.getenv(VARIABLE));
        assertThat(home.resolve("bin/ritmo")).as("the launcher in " + VARIABLE).isExecutable();
        return home;
    }

    /** Runs the release's own launcher. */
    static Child ritmo(Path folder, Object... args) throws IOException {
        Map<String, String> environment = Map.of("JAVA_HOME", System.getProperty("java.home"), "JAVA_OPTS", "-Xmx2g");
        return new Child(folder, environment, List.of(home().resolve("bin/ritmo")), args);
    }

    /** Runs a class of the tests with the release's jars ahead of this code. */
    static Child run(Path folder, Class<?> main, Object... args) throws IOException {
        String classPath = home().resolve("lib/*") + File.pathSeparator + System.getProperty("java.class.path");
        return new Child(folder, Map.of(), Child.java(classPath, main), args);
    }

    /** Returns a test resource that describes the release. */
    static String resource(String name) throws IOException {
        try (InputStream in = Release.class.getResourceAsStream("release-0.1.0/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
