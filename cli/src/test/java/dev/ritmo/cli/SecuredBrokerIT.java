package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A broker with a second listener that demands SASL over TLS, and that gives one of its users just the rights that the
 * manual lists.
 */
class SecuredBrokerIT {

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static int port;

    @BeforeAll
    static void start() throws Exception {
        String keys = folder.resolve("keys.p12").toString();
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys,
                        "-storepass",
                        "store-secret")
                .start();
        assertThat(keytool.waitFor()).isZero();
        port = EmbeddedBroker.freePort(0);
        broker = EmbeddedBroker.start(
                0,
                Map.of(
                        "listeners", "SECURE://127.0.0.1:" + port,
                        "listener.security.protocol.map", "SECURE:SASL_SSL",
                        "ssl.keystore.location", keys,
                        "ssl.keystore.password", "store-secret",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "listener.name.secure.plain.sasl.jaas.config",
                                "org.apache.kafka.common.security.plain.PlainLoginModule required user_ritmo=\"right-secret\" user_guest=\"right-secret\";",
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:ANONYMOUS"));
        List<AclBinding> rights = Stream.of(
                        allow(
                                ResourceType.TOPIC,
                                "ritmo.",
                                PatternType.PREFIXED,
                                AclOperation.CREATE,
                                AclOperation.READ,
                                AclOperation.WRITE,
                                AclOperation.DESCRIBE_CONFIGS),
                        allow(
                                ResourceType.TOPIC,
                                "ritmo-",
                                PatternType.PREFIXED,
                                AclOperation.CREATE,
                                AclOperation.READ,
                                AclOperation.WRITE,
                                AclOperation.DESCRIBE_CONFIGS),
                        allow(ResourceType.GROUP, "ritmo", PatternType.LITERAL, AclOperation.READ),
                        allow(ResourceType.TRANSACTIONAL_ID, "ritmo-", PatternType.PREFIXED, AclOperation.WRITE))
                .flatMap(each -> each)
                .toList();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            admin.createAcls(rights).all().get();
        }
    }

    private static Stream<AclBinding> allow(
            ResourceType type, String name, PatternType pattern, AclOperation... operations) {
        return Stream.of(operations)
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, name, pattern),
                        new AccessControlEntry("User:ritmo", "*", operation, AclPermissionType.ALLOW)));
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
    }

    /** With every log at its most talkative. */
    private static Child ritmo(String user, String password, Object... args) throws IOException {
        Path config = Files.writeString(Files.createTempFile(folder, user, ".yaml"), """
        kafka:
          bootstrap.servers: 127.0.0.1:%d
          state.dir: ${FOLDER}/state
          security.protocol: SASL_SSL
          ssl.truststore.location: ${FOLDER}/keys.p12
          ssl.truststore.password: ${STORE_PASSWORD}
          sasl.mechanism: PLAIN
          sasl.jaas.config: org.apache.kafka.common.security.plain.PlainLoginModule required username="%s" password="${PASSWORD}";
        """.formatted(port, user));
        return new Child(
                folder,
                Map.of(
                        "FOLDER",
                        folder.toString(),
                        "STORE_PASSWORD",
                        "store-secret",
                        "PASSWORD",
                        password,
                        "JAVA_TOOL_OPTIONS",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=debug"),
                Ritmo.class,
                Stream.concat(Stream.of(args), Stream.of("--config", config)).toArray());
    }

    @Test
    void withSecretsFromTheEnvironmentFramesBecomeEventsAndNoSecretIsLogged() throws Exception {
        try (Child monitor = ritmo("ritmo", "right-secret", "run", "--http-port", 0);
                Child simulator = ritmo(
                        "ritmo", "right-secret", "simulate", "--beds", 1, "--duration", "20s", "--speed", "max")) {
            assertThat(simulator.awaitExit()).isZero();
            monitor.awaitLog("Monitoring ritmo");
            try (Committed committed =
                    new Committed(Map.of("bootstrap.servers", broker.address()), "ritmo", 6, monitor::checkAlive)) {
                committed.await("measures", windows -> windows.size() >= 6 * 6);
            }
            assertThat(monitor.log() + simulator.log())
                    .contains("sasl.jaas.config = [hidden]")
                    .doesNotContain("-secret", "Kafka does not answer");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run --http-port 0", "gateway --port 0"})
    void aWrongPasswordIsSaidPlainlyAndNotRepeated(String command) throws Exception {
        try (Child ritmo = ritmo("ritmo", "wrong-secret", (Object[]) command.split(" "))) {
            assertThat(ritmo.awaitExit()).isEqualTo(1);
            assertThat(ritmo.log())
                    .containsPattern("ritmo: .*Authentication failed")
                    .doesNotContain("-secret");
        }
    }

    @Test
    void aUserWithoutRightsIsToldWhichTopics() throws Exception {
        try (Child ritmo = ritmo("guest", "right-secret", "run", "--http-port", 0)) {
            assertThat(ritmo.awaitExit()).isEqualTo(1);
            assertThat(ritmo.log()).containsPattern("ritmo: .*ritmo.frames, ritmo.measures");
        }
    }
}
