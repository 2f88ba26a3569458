package dev.ritmo.app.config;

import static java.util.Objects.requireNonNull;

import dev.ritmo.protocol.frames.Micros;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One key of the configuration, seen through layers of YAML of which later ones win.
 *
 * <p>The layers are never merged, so an error can always name the place where the value was written. Scalars stay text
 * until they are asked for as something else, so a password {@code 007} or a bed {@code no} is not reinterpreted.
 */
final class Setting {

    /** A node, and the keys that lead to it in its own file. */
    private record Layer(String file, String path, Node node) {
        Source source() {
            if (file.equals(YamlFile.DEFAULTS)) {
                return Source.DEFAULTS;
            }
            return file.startsWith(YamlFile.PRESET) ? Source.PRESET : Source.USER;
        }
    }

    /** Where a layer comes from. Later ones win. */
    private enum Source {
        DEFAULTS,
        PRESET,
        USER
    }

    private static final int DEEPEST = 24;

    private final List<Layer> layers;
    private final Environment environment;
    private final @Nullable Setting parent;
    private final String key;

    private Setting(List<Layer> layers, Environment environment, @Nullable Setting parent, String key) {
        this.layers = layers;
        this.environment = environment;
        this.parent = parent;
        this.key = key;
    }

    static Setting root(Node defaults, String name, @Nullable Node file, Environment environment) {
        List<Layer> layers = new ArrayList<>(List.of(new Layer(YamlFile.DEFAULTS, "", defaults)));
        if (file != null && !isNull(file)) {
            layers.add(new Layer(name, "", file));
        }
        return new Setting(layers, environment, null, "");
    }

    /**
     * Adds a preset's profiles to these, over the defaults and under whatever the user wrote.
     *
     * @throws IllegalArgumentException if there is no such preset
     */
    Setting withPreset(String name) {
        Layer preset = new Layer(YamlFile.PRESET + name, "", Presets.read(name));
        return under(new Setting(List.of(preset), environment, null, "")
                .only("profiles")
                .get("profiles"));
    }

    /** Lays another setting over this one. Whatever the user wrote, in either, stays above every preset and default. */
    Setting under(Setting other) {
        List<Layer> both = Stream.concat(layers.stream(), other.layers.stream())
                .sorted(Comparator.comparing(Layer::source))
                .toList();
        return new Setting(both, environment, parent, key);
    }

    /** This mapping as if neither the user nor a preset had written those keys in it. */
    Setting without(Set<String> keys) {
        return new Setting(
                layers.stream()
                        .map(layer -> layer.source() == Source.DEFAULTS
                                ? layer
                                : new Layer(
                                        layer.file(),
                                        layer.path(),
                                        new MappingNode(
                                                layer.node().getTag(),
                                                true,
                                                entries(layer).stream()
                                                        .filter(entry -> !keys.contains(keyOf(entry)))
                                                        .toList(),
                                                layer.node().getStartMark(),
                                                layer.node().getEndMark(),
                                                DumperOptions.FlowStyle.AUTO)))
                        .toList(),
                environment,
                parent,
                key);
    }

    /** This setting as its last layer alone has it, for a value that is replaced and not amended. */
    Setting whole() {
        return new Setting(List.of(top()), environment, parent, key);
    }

    boolean isSet() {
        return !layers.isEmpty();
    }

    boolean isMapping() {
        return isSet() && top().node() instanceof MappingNode;
    }

    Setting get(String child) {
        List<Layer> found = new ArrayList<>();
        for (Layer layer : layers) {
            entries(layer).stream()
                    .filter(entry -> keyOf(entry).equals(child) && !isNull(entry.getValueNode()))
                    .forEach(entry -> found.add(descend(layer, child, entry.getValueNode())));
        }
        return new Setting(found, environment, this, child);
    }

    /** Says whether a key of this mapping is written with no value, which {@link #get} passes over. */
    boolean hasEmpty(String child) {
        return layers.stream()
                .flatMap(layer -> entries(layer).stream())
                .anyMatch(entry -> keyOf(entry).equals(child) && isNull(entry.getValueNode()));
    }

    /** The keys of a mapping, in the order of their first appearance. */
    Set<String> keys() {
        Set<String> keys = new LinkedHashSet<>();
        layers.forEach(layer -> entries(layer).forEach(entry -> keys.add(keyOf(entry))));
        return keys;
    }

    /** Refuses any other key. */
    Setting only(String... known) {
        for (Layer layer : layers) {
            for (NodeTuple entry : entries(layer)) {
                if (!List.of(known).contains(keyOf(entry))) {
                    throw error(
                            descend(layer, keyOf(entry), entry.getKeyNode()),
                            "unknown key; the keys here are " + String.join(", ", known));
                }
            }
        }
        return this;
    }

    /** The items of a list. A single value counts as a list of one. */
    List<Setting> items() {
        Layer top = top();
        if (!(top.node() instanceof SequenceNode list)) {
            return List.of(whole());
        }
        return IntStream.range(0, list.getValue().size())
                .mapToObj(i -> new Layer(
                        top.file(), top.path() + "[" + i + "]", list.getValue().get(i)))
                .map(layer -> new Setting(List.of(layer), environment, this, key))
                .toList();
    }

    String text() {
        if (!(top().node() instanceof ScalarNode scalar)) {
            throw error("must be a single value");
        }
        return check(() -> environment.expand(scalar.getValue()));
    }

    /** A file, which is sought from the folder of the one that names it. */
    Path path() {
        return check(() -> Path.of(top().file()).resolveSibling(text()));
    }

    /** Says whether the value is that word, such as {@code auto}. */
    boolean is(String word) {
        return isSet() && top().node() instanceof ScalarNode && text().equals(word);
    }

    boolean bool() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw wrong("true or false");
        };
    }

    double number(double min, double max) {
        String expected = min < -1e17 ? "a number" : "a number from " + plain(min) + " to " + plain(max);
        try {
            double value = new BigDecimal(text().strip()).doubleValue();
            if (value >= min && value <= max) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw wrong(expected);
        }
        throw wrong(expected);
    }

    double number() {
        return number(-1e18, 1e18);
    }

    int integer(int min, int max) {
        double value = number(min, max);
        if (value != Math.rint(value)) {
            throw wrong("a whole number");
        }
        return (int) value;
    }

    /** A time in seconds or with a unit, as microseconds. */
    long micros(double minSeconds, double maxSeconds) {
        return Times.parse(text())
                .map(Micros::of)
                .filter(micros -> micros >= minSeconds * Micros.SECOND && micros <= maxSeconds * Micros.SECOND)
                .orElseThrow(() -> wrong("a time from " + plain(minSeconds) + " to " + plain(maxSeconds)
                        + " seconds (such as 10, 500ms or 5m)"));
    }

    /** One pattern or a list, in which * is any text and ? any character. None matches everything. */
    Pattern glob() {
        Stream<String> globs = isSet() ? items().stream().map(Setting::text) : Stream.of("*");
        return Pattern.compile(
                globs.map(glob -> Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"))
                        .collect(Collectors.joining("|")),
                Pattern.DOTALL);
    }

    <T> T oneOf(T[] choices, Function<T, String> name) {
        return Stream.of(choices)
                .filter(choice -> name.apply(choice).equals(text()))
                .findFirst()
                .orElseThrow(
                        () -> wrong("one of " + Stream.of(choices).map(name).collect(Collectors.joining(", "))));
    }

    /** Blames this key for an {@link IllegalArgumentException}. */
    <T> T check(Supplier<T> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** Of settings that conflict, the one to blame: the first that the user wrote. */
    static Setting blame(Setting... settings) {
        return Stream.of(settings)
                .filter(setting -> setting.isSet() && setting.top().source() == Source.USER)
                .findFirst()
                .orElse(settings[0]);
    }

    ConfigException wrong(String expected) {
        return error("must be " + expected + ", not '" + text() + "'");
    }

    ConfigException error(String problem) {
        return error(top(), problem);
    }

    private ConfigException error(Layer layer, String problem) {
        return new ConfigException(
                layer.file() + ":" + (layer.node().getStartMark().getLine() + 1) + ": "
                        + (layer.path().isEmpty() ? "" : layer.path() + ": ") + environment.redact(problem));
    }

    private Layer top() {
        if (layers.isEmpty()) {
            throw requireNonNull(parent).error("needs '" + key + "'");
        }
        return layers.get(layers.size() - 1);
    }

    private Layer descend(Layer layer, String child, Node node) {
        // An alias can make a node its own descendant.
        if (layer.path().chars().filter(c -> c == '.').count() > DEEPEST) {
            throw error(layer, "is nested too deeply");
        }
        return new Layer(layer.file(), layer.path().isEmpty() ? child : layer.path() + "." + child, node);
    }

    private List<NodeTuple> entries(Layer layer) {
        if (!(layer.node() instanceof MappingNode mapping)) {
            throw error(layer, "must hold keys with values");
        }
        Set<String> seen = new HashSet<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!seen.add(keyOf(entry))) {
                throw error(descend(layer, keyOf(entry), entry.getKeyNode()), "is given twice");
            }
        }
        return mapping.getValue();
    }

    private static String keyOf(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
    }

    private static boolean isNull(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
