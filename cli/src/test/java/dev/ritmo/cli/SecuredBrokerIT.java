package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.app.topology.Monitor;
import dev.ritmo.app.topology.MonitorException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A broker with a second listener that demands SASL over TLS, and that lets one of its users do everything. */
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
                        "super.users", "User:ANONYMOUS;User:ritmo"));
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
    }

    private static Monitor monitor(String user, String password) throws InterruptedException {
        Config config = Config.parse(
                """
                kafka:
                  bootstrap.servers: 127.0.0.1:%d
                  state.dir: ${FOLDER}/state
                  security.protocol: SASL_SSL
                  ssl.truststore.location: ${FOLDER}/keys.p12
                  ssl.truststore.password: ${STORE_PASSWORD}
                  sasl.mechanism: PLAIN
                  sasl.jaas.config: org.apache.kafka.common.security.plain.PlainLoginModule required username="%s" password="${PASSWORD}";
                """.formatted(port, user),
                Map.of("FOLDER", folder.toString(), "STORE_PASSWORD", "store-secret", "PASSWORD", password));
        return Monitor.start(new Cluster(config, config.kafka()), new InetSocketAddress("127.0.0.1", 0));
    }

    @Test
    @Timeout(120)
    void secretsFromTheEnvironmentLetTheMonitorIn() throws Exception {
        try (Monitor monitor = monitor("ritmo", "right-secret")) {
            monitor.awaitRunning();
            assertThat(Pipeline.get(URI.create(
                                    "http://127.0.0.1:" + monitor.httpAddress().getPort() + "/health/ready"))
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void aWrongPasswordIsSaidPlainlyAndNotRepeated() {
        assertThatThrownBy(() -> monitor("ritmo", "wrong-secret"))
                .isInstanceOf(MonitorException.class)
                .hasMessageContaining("Authentication failed")
                .hasMessageNotContaining("wrong-secret");
    }

    @Test
    void aUserWithoutRightsIsToldWhichTopics() {
        assertThatThrownBy(() -> monitor("guest", "right-secret")).hasMessageContaining("ritmo.frames, ritmo.measures");
    }
}
