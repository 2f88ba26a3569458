package dev.ritmo.app.topology;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.metrics.Meters;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.feeds.Decoder;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * The topology: the input, a {@link Router}, the beds with their stores, and a sink for each output topic. Frames that
 * come on another partition than their bed's go round by a second topic with as many partitions, so one task reads
 * both.
 *
 * @param partitions how many the input has
 * @param deadLetterBytes the largest record that the dead-letter topic takes
 */
record MonitorTopology(Config config, Meters meters, Backlog backlog, int partitions, int deadLetterBytes) {
    /** Part of the changelog topic's name, so it may never change. */
    static final String STORE = "beds";

    /** Likewise. */
    static final String WAITING_STORE = "waiting";

    static final String DEAD_LETTERS = "dead-letters";
    static final String REROUTE = "reroute";
    static final String ENGINE = "engine";
    private static final String INPUT = "frames";
    private static final String ROUTER = "router";
    private static final String REROUTED = "frames-by-bed";
    private static final String RECEIVER = "receiver";
    private static final String MEASURES = "measures";
    private static final String CHANGES = "changes";
    private static final String ALERTS = "alerts";
    private static final String BEATS = "beats";

    /** Only closed segments are compacted, and the default of a gigabyte would make every restore read that much. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20));

    Topology build() {
        Config.Topics topics = config.topics();
        Decoder decoder = new Decoder(config.feeds());
        Topology topology = new Topology();
        addSource(topology, INPUT, topics.frames());
        addSource(topology, REROUTED, topics.framesByBed());
        topology.addProcessor(ROUTER, () -> new Router(this, decoder), INPUT)
                .addProcessor(RECEIVER, () -> new Receiver(this), REROUTED)
                .addProcessor(ENGINE, () -> new BedProcessor(this), ROUTER, RECEIVER);
        for (String store : List.of(STORE, WAITING_STORE)) {
            topology.addStateStore(
                    Stores.keyValueStoreBuilder(
                                    Stores.inMemoryKeyValueStore(store), Serdes.String(), Serdes.ByteArray())
                            .withLoggingEnabled(CHANGELOG),
                    ENGINE);
        }
        addSink(topology, REROUTE, topics.framesByBed(), ROUTER);
        addSink(topology, MEASURES, topics.measures(), ENGINE);
        addSink(topology, CHANGES, topics.changes(), ENGINE);
        addSink(topology, ALERTS, topics.alerts(), ENGINE);
        addSink(topology, BEATS, topics.beats(), ENGINE);
        addSink(topology, DEAD_LETTERS, topics.deadLetters(), ROUTER, RECEIVER, ENGINE);
        return topology;
    }

    /** Sends a record to the dead letters. */
    void refuse(
            ProcessorContext<byte @Nullable [], Object> context,
            ReceivedRecord original,
            Refusal cause,
            String detail) {
        context.forward(
                original.deadLetter(cause, detail, context.currentSystemTimeMs(), deadLetterBytes), DEAD_LETTERS);
        meters.deadLetter(cause);
    }

    /** The partition on which Java's producers put a key, which is where its bed is run. */
    int partitionOf(byte[] key) {
        return Utils.toPositive(Utils.murmur2(key)) % partitions;
    }

    static String sinkOf(Event event) {
        if (event instanceof MeasuresEvent) {
            return MEASURES;
        }
        if (event instanceof BeatsEvent) {
            return BEATS;
        }
        return event instanceof ChangeEvent ? CHANGES : ALERTS;
    }

    private static void addSource(Topology topology, String name, String topic) {
        topology.addSource(
                (AutoOffsetReset) null,
                name,
                MonitorTopology::timestampOf,
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer(),
                topic);
    }

    private static void addSink(Topology topology, String name, String topic, String... parents) {
        topology.addSink(name, topic, new ByteArraySerializer(), new ByteArraySerializer(), parents);
    }

    /** A record's timestamp serves only to measure latency. One that is missing or in the future must do no harm. */
    private static long timestampOf(ConsumerRecord<Object, Object> record, long partitionTime) {
        long now = System.currentTimeMillis();
        return record.timestamp() < 0 ? now : Math.min(record.timestamp(), now);
    }
}
