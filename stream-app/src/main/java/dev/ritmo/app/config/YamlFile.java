package dev.ritmo.app.config;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.reader.UnicodeReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML into nodes that remember their line. No object is ever constructed from a tag. */
final class YamlFile {

    static final String DEFAULTS = "built-in defaults";
    static final String DEFAULTS_RESOURCE = "defaults.yaml";

    /** With its name after it, this stands for a preset's file in messages. */
    static final String PRESET = "built-in preset ";

    private static final int LARGEST_BYTES = 1 << 20;

    private YamlFile() {}

    static Node defaults() {
        return resource(DEFAULTS, DEFAULTS_RESOURCE);
    }

    static Node resource(String name, String resource) {
        try (InputStream in = requireNonNull(YamlFile.class.getResourceAsStream(resource))) {
            return requireNonNull(parse(name, in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static @Nullable Node read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw new ConfigException(file + ": a configuration may have at most " + LARGEST_BYTES + " bytes");
            }
            return parse(file.toString(), bytes);
        } catch (NoSuchFileException e) {
            throw new ConfigException(file + ": no such file");
        } catch (IOException e) {
            throw new ConfigException(file + ": cannot be read (" + e.getMessage() + ")");
        }
    }

    static @Nullable Node parse(String name, byte[] bytes) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        StreamReader reader = new StreamReader(new UnicodeReader(new ByteArrayInputStream(bytes)));
        try {
            return new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
        } catch (MarkedYAMLException e) {
            // Its full message quotes the line, which may hold a password.
            throw new ConfigException(
                    name + ":" + (e.getProblemMark().getLine() + 1) + ": not YAML: " + e.getProblem());
        } catch (YAMLException e) {
            String cause = e.getCause() instanceof CharacterCodingException ? "save it as UTF-8" : e.getMessage();
            throw new ConfigException(name + ": not YAML: " + cause);
        }
    }
}
