package dev.ritmo.app.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.yaml.snakeyaml.nodes.Node;

/** The shipped presets. Each is a YAML resource in the folder {@code presets}, and needs no other registration. */
final class Presets {

    private static final String FOLDER = "presets/";
    private static final String EXTENSION = ".yaml";

    private Presets() {}

    /** @throws IllegalArgumentException if there is no such preset */
    static Node read(String name) {
        List<String> names = names();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no preset '" + name + "'; the presets are " + String.join(", ", names));
        }
        return YamlFile.resource(YamlFile.PRESET + name, FOLDER + name + EXTENSION);
    }

    static List<String> names() {
        try {
            return files().stream()
                    .filter(file -> file.endsWith(EXTENSION))
                    .map(file -> file.substring(0, file.length() - EXTENSION.length()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A jar need not have entries for its folders, so the folder is found from the defaults beside it. */
    private static List<String> files() throws IOException, URISyntaxException {
        URL defaults = requireNonNull(Presets.class.getResource(YamlFile.DEFAULTS_RESOURCE));
        if (defaults.openConnection() instanceof JarURLConnection connection) {
            String folder = connection.getEntryName().replace(YamlFile.DEFAULTS_RESOURCE, FOLDER);
            connection.setUseCaches(false);
            try (JarFile jar = connection.getJarFile()) {
                return jar.stream()
                        .map(JarEntry::getName)
                        .filter(entry -> entry.startsWith(folder))
                        .map(entry -> entry.substring(folder.length()))
                        .toList();
            }
        }
        try (Stream<Path> files = Files.list(Path.of(defaults.toURI()).resolveSibling(FOLDER))) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }
}
