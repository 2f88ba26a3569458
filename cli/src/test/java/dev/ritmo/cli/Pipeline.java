package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.Output;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.app.topology.Monitor;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.frames.Frame;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A monitor with topics of its own on a real broker, and what it has committed to them. */
final class Pipeline implements AutoCloseable {

    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String name = "test" + COUNT.incrementAndGet();
    private final Path folder;
    private final Path configFile;
    private final Config config;
    private final Committed committed;
    private Monitor monitor;
    private int port;

    Pipeline(String broker, Path folder, String profiles) throws Exception {
        this.folder = folder;
        configFile = Files.writeString(folder.resolve(name + ".yaml"), """
                kafka: {bootstrap.servers: "%s", application.id: %s}
                topics: {prefix: %s, partitions: 2}
                profiles: %s
                """.formatted(broker, name, name, profiles));
        config = Config.load(configFile, Map.of());
        start();
        committed = new Committed(config.kafka(), name, 2, () -> monitor.check());
    }

    /** The events of one bed's frames, from the engine alone. */
    static List<String> undisturbed(List<Frame> frames) {
        List<String> events = new ArrayList<>();
        BedEngine engine = new BedEngine(
                frames.get(0).bed(),
                Config.defaults().engine(),
                output -> events.add(new String(EventJson.encode(((Output.Publish) output).event()), UTF_8)));
        frames.forEach(frame -> engine.accept(frame, new byte[0]));
        engine.finish();
        return events;
    }

    Path configFile() {
        return configFile;
    }

    /** Always with an empty state directory, so that only the changelog can carry the state over. */
    void start() throws Exception {
        Map<String, String> kafka = new HashMap<>(config.kafka());
        kafka.put("state.dir", Files.createTempDirectory(folder, "state").toString());
        monitor = Monitor.start(new Cluster(config, kafka), new InetSocketAddress("127.0.0.1", port));
        port = monitor.httpAddress().getPort();
        monitor.awaitRunning();
    }

    void stop() {
        monitor.close();
    }

    void send(String key, List<byte[]> values) {
        send(null, key, values);
    }

    void send(Integer partition, String key, List<byte[]> values) {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                new HashMap<String, Object>(config.kafka()), new StringSerializer(), new ByteArraySerializer())) {
            values.forEach(
                    value -> producer.send(new ProducerRecord<>(config.topics().frames(), partition, key, value)));
        }
    }

    List<ConsumerRecord<String, byte[]>> await(String topic, Predicate<List<ConsumerRecord<String, byte[]>>> enough) {
        return committed.await(topic, enough);
    }

    List<String> eventsUntilSilence(String bed) {
        committed.awaitSilence(List.of(bed));
        return committed.eventsOf(bed).stream()
                .filter(event -> !event.contains("signal-lost"))
                .toList();
    }

    /** It stays the same over a restart. */
    String url(String route) {
        return "http://127.0.0.1:" + port + route;
    }

    HttpResponse<String> get(String route) throws Exception {
        return get(URI.create(url(route)));
    }

    static HttpResponse<String> get(URI address) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        committed.close();
        stop();
    }
}
