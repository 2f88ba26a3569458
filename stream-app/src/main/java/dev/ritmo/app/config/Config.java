package dev.ritmo.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.clock.ClockSettings;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.protocol.feeds.FeedSettings;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import javax.net.ssl.SSLContext;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.Node;

/** A checked configuration: the defaults, with any preset and then the user's file laid over them. */
@API(status = API.Status.STABLE)
public final class Config {

    /** The names of the topics, and how to create those that are missing. */
    public record Topics(
            String prefix,
            boolean create,
            int partitions,
            Optional<Short> replicationFactor,
            Optional<Duration> retention) {

        /** Returns the input topic. */
        public String frames() {
            return prefix + ".frames";
        }

        /** Returns the monitor's own topic for frames that came on another bed's partition. */
        public String framesByBed() {
            return prefix + ".frames-by-bed";
        }

        /** Returns the topic of measures. */
        public String measures() {
            return prefix + ".measures";
        }

        /** Returns the topic of change points. */
        public String changes() {
            return prefix + ".changes";
        }

        /** Returns the topic of alerts. */
        public String alerts() {
            return prefix + ".alerts";
        }

        /** Returns the topic of beats. */
        public String beats() {
            return prefix + ".beats";
        }

        /** Returns the topic of records that could not be used. */
        public String deadLetters() {
            return prefix + ".dead-letters";
        }
    }

    /**
     * The settings of the MLLP gateway.
     *
     * @param address not yet resolved
     * @param tls what it presents and trusts, if it uses TLS
     */
    public record Gateway(
            InetSocketAddress address,
            int maxConnections,
            int maxMessageBytes,
            Duration idleTimeout,
            Duration kafkaTimeout,
            @Nullable Tls tls) {}

    /** The gateway's keys, and whether clients must present a certificate. */
    public record Tls(SSLContext context, boolean checksClients) {}

    /**
     * Who may use the HTTP server.
     *
     * @param token what every route but health needs, or empty
     * @param withoutToken whether it may be reached from elsewhere with no token
     */
    public record Access(String token, boolean withoutToken) {

        /** Leaves the token out. */
        @Override
        public String toString() {
            return "Access[withoutToken=" + withoutToken + "]";
        }
    }

    /** How many of an instance's beds and channels may have series of their own. */
    public record Metrics(int maxBeds, int maxChannels) {}

    private static final String TOKEN_VARIABLE = "RITMO_HTTP_TOKEN";
    private static final double DAY_SECONDS = 86_400;

    private final Setting root;
    private final Environment environment;
    private final ProfileTable profiles;
    private final EngineSettings engine;
    private final Topics topics;
    private final FeedSettings feeds;
    private final InetSocketAddress http;
    private final Access access;
    private final Metrics metrics;

    private Config(String name, @Nullable Node file, Map<String, String> variables, @Nullable String preset) {
        environment = new Environment(variables);
        root = Setting.root(YamlFile.defaults(), name, file, environment)
                .only("kafka", "topics", "http", "metrics", "feeds", "gateway", "clock", "profiles", "overrides");
        profiles = new ProfileTable(root.get("profiles"), root.get("overrides"), preset);
        engine = engine(root, profiles);
        topics = topics(root.get("topics"));
        feeds = FeedReader.read(root.get("feeds"));
        GatewayReader.checkKeys(root.get("gateway"));
        Setting address = root.get("http").only("host", "port", "withoutToken");
        access = new Access(
                variables.getOrDefault(TOKEN_VARIABLE, "").strip(),
                address.get("withoutToken").bool());
        Setting caps = root.get("metrics").only("maxBeds", "maxChannels");
        metrics = new Metrics(
                caps.get("maxBeds").integer(0, 1_000_000),
                caps.get("maxChannels").integer(0, 10_000_000));
        http = InetSocketAddress.createUnresolved(
                address.get("host").text(), address.get("port").integer(0, 65_535));
    }

    private Config(Config other, Topics topics) {
        this.root = other.root;
        this.environment = other.environment;
        this.profiles = other.profiles;
        this.engine = other.engine;
        this.topics = topics;
        this.feeds = other.feeds;
        this.http = other.http;
        this.access = other.access;
        this.metrics = other.metrics;
    }

    /** Returns the configuration of no file. */
    public static Config defaults() {
        return defaults(Map.of());
    }

    /** Returns the configuration of no file, in an environment. */
    public static Config defaults(Map<String, String> environment) {
        return new Config("", null, environment, null);
    }

    /**
     * Reads a file.
     *
     * @throws ConfigException if it cannot be read, or any key outside {@code kafka} is wrong
     */
    public static Config load(Path file, Map<String, String> environment) {
        return new Config(file.toString(), YamlFile.read(file), environment, null);
    }

    /**
     * Reads a file, if one is given, over a preset such as {@code neonatal}, if one is named. An override that names a
     * preset of its own has that one instead.
     *
     * @throws ConfigException if there is no such preset, or as {@link #load(Path, Map)} does
     */
    public static Config load(@Nullable Path file, @Nullable String preset, Map<String, String> environment) {
        return file == null
                ? new Config("", null, environment, preset)
                : new Config(file.toString(), YamlFile.read(file), environment, preset);
    }

    /** Reads YAML text over a preset. */
    public static Config parse(String yaml, String preset, Map<String, String> environment) {
        return new Config("config", YamlFile.parse("config", yaml.getBytes(UTF_8)), environment, preset);
    }

    /** Reads YAML text, as {@link #load(Path, Map)} reads a file. */
    public static Config parse(String yaml, Map<String, String> environment) {
        return new Config("config", YamlFile.parse("config", yaml.getBytes(UTF_8)), environment, null);
    }

    /**
     * Returns the same profiles and number of partitions, on unreplicated topics that are created under another prefix.
     */
    public Config forTrial(String prefix) {
        return new Config(this, new Topics(prefix, true, topics.partitions(), Optional.empty(), Optional.empty()));
    }

    /** Returns what the engine needs. */
    public EngineSettings engine() {
        return engine;
    }

    /** Returns the names of the rules that are switched on for any channel. */
    public SortedSet<String> ruleNames() {
        return profiles.ruleNames();
    }

    /** Returns the topics. */
    public Topics topics() {
        return topics;
    }

    /** Returns who may use the HTTP server. */
    public Access access() {
        return access;
    }

    /** Returns the caps on metrics. */
    public Metrics metrics() {
        return metrics;
    }

    /** Returns the address of the HTTP server, not yet resolved. */
    public InetSocketAddress http() {
        return http;
    }

    /**
     * Returns the Kafka settings. They are checked only here, so that work on files needs none of their secrets.
     *
     * @throws ConfigException if Kafka would refuse one
     */
    public Map<String, String> kafka() {
        return KafkaReader.read(root.get("kafka"));
    }

    /** Returns what messages and files leave unsaid, with no secret. That is enough for work on files. */
    public FeedSettings fileFeeds() {
        return feeds;
    }

    /**
     * Returns the same with the secret for encounters.
     *
     * @throws ConfigException if that names a variable which is not set
     */
    public FeedSettings feeds() {
        Setting key = root.get("feeds").get("encounterKey");
        return new FeedSettings(feeds.zone(), feeds.bed(), key.isSet() ? key.text() : "", feeds.channels());
    }

    /**
     * Returns the gateway's settings. Its key store is opened only here.
     *
     * @throws ConfigException if one is wrong
     */
    public Gateway gateway() {
        return GatewayReader.read(root.get("gateway"));
    }

    /** Replaces whatever came from the environment by its variable's name, for a message that may quote a secret. */
    public String redact(String message) {
        return environment.redact(message);
    }

    private static EngineSettings engine(Setting root, ProfileTable profiles) {
        Setting clock = root.get("clock").only("tolerance", "grace", "maxGap", "forgetAfter");
        long tolerance = clock.get("tolerance").micros(0, 10);
        long grace = clock.get("grace").micros(0, 60);
        long maxGap = clock.get("maxGap").micros(1, 600);
        if (maxGap < grace) {
            throw Setting.blame(clock.get("maxGap"), clock.get("grace")).error("maxGap must be at least grace");
        }
        return new EngineSettings(
                profiles,
                new ClockSettings(tolerance, grace, maxGap),
                clock.get("forgetAfter").micros(30, 30 * DAY_SECONDS));
    }

    private static Topics topics(Setting topics) {
        topics.only("prefix", "create", "partitions", "replicationFactor", "retention");
        Setting retention = topics.get("retention");
        Setting prefix = topics.get("prefix");
        if (!prefix.text().matches("[A-Za-z0-9._-]{1,200}")) {
            throw prefix.wrong("letters, digits, dots, hyphens and underscores");
        }
        Setting replicas = topics.get("replicationFactor");
        return new Topics(
                prefix.text(),
                topics.get("create").bool(),
                topics.get("partitions").integer(1, 10_000),
                replicas.is("auto") ? Optional.empty() : Optional.of((short) replicas.integer(1, 100)),
                retention.is("auto")
                        ? Optional.empty()
                        : Optional.of(Duration.of(retention.micros(60, 3650 * DAY_SECONDS), ChronoUnit.MICROS)));
    }
}
