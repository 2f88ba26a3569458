package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code ritmo gateway} before a real broker. Its client is python-hl7, which shares no code with it. */
@Timeout(180)
class GatewayIT {

    private static final String CLIENT = """
            import asyncio, ssl, sys
            import hl7
            from hl7.mllp import open_hl7_connection

            async def main(port, messages, authority=None, identity=None):
                context = ssl.create_default_context(cafile=authority) if authority else None
                if identity:
                    context.load_cert_chain(identity, identity + ".key")
                reader, writer = await open_hl7_connection("127.0.0.1", int(port), ssl=context, encoding="utf-8")
                for text in open(messages, encoding="utf-8", newline="").read().split("\\n"):
                    sent = hl7.parse(text)
                    writer.writemessage(sent)
                    answer = await reader.readmessage()
                    assert answer["MSA.2"] == sent["MSH.10"]
                    print(answer["MSA.1"], answer["MSA.3"])

            asyncio.run(main(*sys.argv[1:]))
            """;

    private static final String PYTHON = "/usr/bin/python3";
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @TempDir
    Path folder;

    private Thread gateway;

    @BeforeAll
    static void findClient() throws Exception {
        assumeTrue(
                Files.exists(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import hl7")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-hl7 is not installed");
    }

    private String start(Path config, String more) throws IOException {
        Path both = Files.writeString(folder.resolve("gateway.yaml"), Files.readString(config) + more);
        StringWriter err = new StringWriter();
        gateway = new Thread(() -> Ritmo.execute(
                new PrintWriter(err), new PrintWriter(err), "gateway", "--config", both.toString(), "--port", "0"));
        gateway.start();
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(err.toString()).contains("on 127.0.0.1:"));
        return err.toString().replaceFirst("(?s).*127.0.0.1:(\\d+).*", "$1");
    }

    private void stop() throws InterruptedException {
        gateway.interrupt();
        gateway.join();
    }

    private List<String> run(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .map(String::strip)
                .toList();
    }

    private List<String> send(String port, List<Frame> frames, String... tls) throws Exception {
        Files.writeString(
                folder.resolve("messages"),
                frames.stream()
                        .map(frame -> new String(Format.HL7.encode(frame), UTF_8))
                        .collect(Collectors.joining("\n")));
        return run(Stream.concat(Stream.of(PYTHON, "-c", CLIENT, port, "messages"), Stream.of(tls))
                .toArray(String[]::new));
    }

    private void certify(String name) throws Exception {
        run(
                ("openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=%s -addext subjectAltName=IP:127.0.0.1 -keyout %1$s.pem.key -out %1$s.pem"
                                .formatted(name))
                        .split(" "));
    }

    @Test
    void acknowledgedWavesReachTheMonitorAndWithoutKafkaNoneIsAcknowledged() throws Exception {
        List<Frame> frames = Stream.generate(
                        SimulatedBed.ward(1, 1, START, Duration.ofMillis(250)).get(0)::next)
                .limit(4 * 30)
                .toList();
        String port;
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of());
                Pipeline pipeline = new Pipeline(broker.address(), folder, "{}")) {
            port = start(pipeline.configFile(), "gateway: {kafkaTimeout: 5s}");

            assertThat(send(port, frames)).hasSize(120).containsOnly("AA");
            assertThat(pipeline.eventsUntilSilence("bed-1"))
                    .containsExactlyInAnyOrderElementsOf(Pipeline.undisturbed(frames));
        }
        assertThat(send(port, frames.subList(0, 1)))
                .singleElement()
                .asString()
                .startsWith("AR Kafka did not")
                .endsWith("send the message again");
        stop();
    }

    @Test
    void overTlsOnlyAClientWithATrustedCertificateIsHeard() throws Exception {
        for (String name : List.of("server", "ward", "stranger")) {
            certify(name);
        }
        run("openssl pkcs12 -export -in server.pem -inkey server.pem.key -out server.p12 -passout pass:secret"
                .split(" "));
        List<Frame> frames = List.of(
                SimulatedBed.ward(1, 1, START, Duration.ofMillis(250)).get(0).next());
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of())) {
            String port = start(
                    Files.writeString(
                            folder.resolve("kafka.yaml"), "kafka: {bootstrap.servers: '" + broker.address() + "'}\n"),
                    "gateway: {tls: {keyStore: '%s/server.p12', keyStorePassword: secret, clientAuthorities: '%1$s/ward.pem'}}"
                            .formatted(folder));

            assertThat(send(port, frames, "server.pem", "ward.pem")).containsExactly("AA");
            assertThat(send(port, frames, "server.pem", "stranger.pem"))
                    .doesNotContain("AA")
                    .anyMatch(line -> line.contains("Error"));
            assertThat(send(port, frames, "server.pem")).doesNotContain("AA").anyMatch(line -> line.contains("Error"));
            assertThat(send(port, frames)).doesNotContain("AA").anyMatch(line -> line.contains("Error"));
            stop();
        }
    }
}
