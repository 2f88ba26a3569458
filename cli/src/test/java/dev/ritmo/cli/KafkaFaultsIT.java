package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Scanner;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Brokers that die under a running monitor, and a gateway that dies over a running broker. */
class KafkaFaultsIT {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @TempDir
    Path folder;

    /** The longer outage outlasts the patience that is set, so the stream threads die of it. */
    @ParameterizedTest
    @CsvSource({"15, ''", "75, 'task.timeout.ms: 1000, max.block.ms: 5000, default.api.timeout.ms: 30000'"})
    @Tag("faults")
    void aBrokerThatIsKilledAndRestartedChangesNothing(int secondsAway, String patience) throws Exception {
        try (Brokers brokers = new Brokers(folder, 1);
                Drill drill = new Drill(brokers.address(), folder)) {
            Child monitor = drill.monitor("state", patience, "{}");
            monitor.awaitLog("Monitoring");
            drill.play(
                    Drill.eventfulWard(START), new Schedule(START, 6, START.plusSeconds(secondsAway < 60 ? 300 : 660)));
            drill.awaitWindow(START.plusSeconds(130));
            brokers.kill(0);
            Thread.sleep(1000L * secondsAway);
            brokers.start(0);

            drill.assertUndisturbed();
            assertThat(monitor.log()).contains("Kafka does not answer", "Kafka answers again");
        }
    }

    @Test
    @Tag("faults")
    void theLossOfOneBrokerOfThreeChangesNothing() throws Exception {
        try (Brokers brokers = new Brokers(folder, 3);
                Drill drill = new Drill(brokers.address(), folder)) {
            drill.monitor("state").awaitLog("Monitoring");
            drill.play(Drill.eventfulWard(START), new Schedule(START, 5, START.plusSeconds(300)));
            drill.awaitWindow(START.plusSeconds(130));
            try (Admin admin = Admin.create(Map.of("bootstrap.servers", brokers.address()))) {
                // The worst one to lose: it leads some partitions, as each does, and is the active controller too.
                brokers.kill(admin.describeMetadataQuorum().quorumInfo().get().leaderId());
            }

            drill.assertUndisturbed();
        }
    }

    @Test
    void everyMessageThatAKilledGatewayAcknowledgedIsInKafka() throws Exception {
        Random random = new Random(4);
        Set<String> acknowledged = ConcurrentHashMap.newKeySet();
        ExecutorService devices = Executors.newCachedThreadPool();
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of());
                Child gateway = Child.ritmo(folder, "gateway", "--bootstrap-servers", broker.address(), "--port", 0)) {
            int port = Integer.parseInt(gateway.awaitLog("on 127.0.0.1:(\\d+)"));
            List<Future<?>> sending = SimulatedBed.ward(3, 1, START, Duration.ofMillis(250)).stream()
                    .<Future<?>>map(bed -> devices.submit(() -> send(bed, port, acknowledged)))
                    .toList();
            await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.size() > 300);
            Thread.sleep(random.nextInt(500));
            assertThat(sending).noneMatch(Future::isDone);
            gateway.close();
            for (Future<?> device : sending) {
                device.get();
            }

            assertThat(stored(broker.address())).containsAll(acknowledged);
        } finally {
            devices.shutdownNow();
        }
    }

    /** Sends until the connection breaks. */
    private static void send(SimulatedBed bed, int port, Set<String> acknowledged) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
                Scanner answers = new Scanner(socket.getInputStream(), UTF_8).useDelimiter("\u001c")) {
            for (int sent = 0; sent < 100_000; sent++) {
                Frame frame = bed.next();
                socket.getOutputStream()
                        .write(("\u000b" + new String(Format.HL7.encode(frame), UTF_8) + "\u001c\r").getBytes(UTF_8));
                if (!answers.hasNext() || !answers.next().contains("MSA|AA")) {
                    return;
                }
                acknowledged.add(identity(frame));
            }
        } catch (IOException broken) {
            assertThat(broken).isInstanceOf(SocketException.class);
        }
    }

    private static Set<String> stored(String broker) throws MalformedFrameException {
        Set<String> stored = new HashSet<>();
        try (KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor("ritmo.frames").stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(200))) {
                    stored.add(identity(Encoding.decode(record.value())));
                }
            }
        }
        return stored;
    }

    private static String identity(Frame frame) {
        return frame.bed() + " " + frame.startMicros() + " "
                + frame.chunks().stream()
                        .mapToInt(chunk -> chunk.samples().length)
                        .sum();
    }
}
