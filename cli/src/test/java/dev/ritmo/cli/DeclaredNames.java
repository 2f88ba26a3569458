package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.config.ConfigException;
import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.measures.Measure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The public names that need no broker, asked of whichever Ritmo is on the class path. Each is one line of text. */
final class DeclaredNames {
    private static final String STRANGE_KEY = "no-such-key";
    private static final String KNOWN_KEYS = "the keys here are ";

    private DeclaredNames() {}

    /** The commands with their flags and arguments, and the measures, generators and shipped rules. */
    static SortedSet<String> all() {
        SortedSet<String> names = new TreeSet<>();
        addCommand(new CommandLine(Ritmo.class), "ritmo", names);
        Stream.of(Measure.values()).forEach(measure -> names.add("measure " + measure.key()));
        Generator.names().forEach(generator -> names.add("generator " + generator));
        Config.defaults().ruleNames().forEach(rule -> names.add("rule " + rule));
        return names;
    }

    /**
     * A line says what may be written, so a flag that becomes required, or begins to need a value, loses one. So does a
     * command that gains a required flag.
     */
    private static void addCommand(CommandLine command, String path, Set<String> names) {
        CommandSpec spec = command.getCommandSpec();
        names.add("command " + path);
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                addArgument(option, "flag " + path + " " + name, names);
            }
        }
        spec.positionalParameters()
                .forEach(parameter -> addArgument(
                        parameter, "argument " + path + " #" + parameter.index().min(), names));
        names.add("required " + path + ": "
                + spec.options().stream()
                        .filter(option -> option.required() && option.group() == null)
                        .map(OptionSpec::longestName)
                        .sorted()
                        .toList());
        command.getSubcommands().forEach((name, child) -> addCommand(child, path + " " + name, names));
    }

    private static void addArgument(ArgSpec argument, String name, Set<String> names) {
        if (argument.arity().min() == 0) {
            names.add(name + (argument.isOption() ? "" : " (left out)"));
        }
        if (argument.arity().max() > 0) {
            names.add(name + " VALUE");
        }
        if (argument.isMultiValue()) {
            names.add(name + " VALUE" + argument.splitRegex() + "...");
        }
        // The measures have lines of their own.
        if (argument.completionCandidates() != null
                && !List.of(argument.auxiliaryTypes()).contains(Measure.class)) {
            argument.completionCandidates().forEach(word -> names.add(name + " =" + word.toLowerCase(Locale.ROOT)));
        }
    }

    /**
     * Returns the keys that the parser knows and a configuration does not use. The parser names those of a section when
     * it is given a strange one there, so every section must refuse that.
     */
    static SortedSet<String> keysLeftOut(String yaml) {
        Map<String, Object> root = new Yaml().load(yaml);
        Map<String, Set<String>> known = new TreeMap<>();
        Map<String, Set<String>> used = new TreeMap<>();
        sections("", root).forEach((path, section) -> {
            section.put(STRANGE_KEY, 1);
            String keys = keysNamedOnRefusing(new Yaml().dump(root), path);
            section.remove(STRANGE_KEY);
            // Sections with the same keys are of one sort, and so are all conditions.
            String sort = path.contains(".when") ? "a condition" : keys;
            known.computeIfAbsent(sort, unused -> new TreeSet<>()).addAll(List.of(keys.split(", ")));
            used.computeIfAbsent(sort, unused -> new TreeSet<>()).addAll(section.keySet());
        });
        SortedSet<String> leftOut = new TreeSet<>();
        known.forEach((sort, keys) ->
                keys.stream().filter(key -> !used.get(sort).contains(key)).forEach(leftOut::add));
        return leftOut;
    }

    private static String keysNamedOnRefusing(String yaml, String path) {
        try {
            Config.parse(yaml, Map.of());
        } catch (ConfigException e) {
            assertThat(e).hasMessageContaining(KNOWN_KEYS);
            return e.getMessage().substring(e.getMessage().indexOf(KNOWN_KEYS) + KNOWN_KEYS.length());
        }
        throw new AssertionError(path + " takes any key");
    }

    /** The mappings by their paths, but for those whose keys are the user's or Kafka's to choose. */
    @SuppressWarnings("unchecked")
    private static Map<String, Map<String, Object>> sections(String path, Object node) {
        Map<String, Map<String, Object>> sections = new TreeMap<>();
        if (node instanceof Map<?, ?> mapping) {
            if (!path.matches(".*\\.(kafka|rules|models)")) {
                sections.put(path, (Map<String, Object>) mapping);
            }
            mapping.forEach((key, child) -> sections.putAll(sections(path + "." + key, child)));
        } else if (node instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                sections.putAll(sections(path + "[" + i + "]", items.get(i)));
            }
        }
        return sections;
    }
}
