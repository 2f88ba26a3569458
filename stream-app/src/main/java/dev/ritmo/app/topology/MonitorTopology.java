package dev.ritmo.app.topology;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.metrics.Meters;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology: one source, one processor with its store, and a sink for each output topic.
 *
 * @param listenedMillis for a partition, a clock that runs only while the monitor is keeping up with it
 * @param deadLetterBytes the largest record that the dead-letter topic takes
 */
record MonitorTopology(Config config, Meters meters, IntToLongFunction listenedMillis, int deadLetterBytes) {

    /** Part of the changelog topic's name, so it may never change. */
    static final String STORE = "beds";

    static final String DEAD_LETTERS = "dead-letters";

    private static final String SOURCE = "frames";
    private static final String ENGINE = "engine";
    private static final String MEASURES = "measures";
    private static final String CHANGES = "changes";
    private static final String ALERTS = "alerts";

    /** Only closed segments are compacted, and the default of a gigabyte would make every restore read that much. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20));

    Topology build() {
        Config.Topics topics = config.topics();
        Topology topology = new Topology()
                .addSource(
                        (AutoOffsetReset) null,
                        SOURCE,
                        MonitorTopology::timestampOf,
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        topics.frames())
                .addProcessor(ENGINE, () -> new BedProcessor(this), SOURCE)
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.inMemoryKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
                                .withLoggingEnabled(CHANGELOG),
                        ENGINE);
        Map.of(
                        MEASURES,
                        topics.measures(),
                        CHANGES,
                        topics.changes(),
                        ALERTS,
                        topics.alerts(),
                        DEAD_LETTERS,
                        topics.deadLetters())
                .forEach((sink, topic) ->
                        topology.addSink(sink, topic, new ByteArraySerializer(), new ByteArraySerializer(), ENGINE));
        return topology;
    }

    static String sinkOf(Event event) {
        if (event instanceof MeasuresEvent) {
            return MEASURES;
        }
        return event instanceof ChangeEvent ? CHANGES : ALERTS;
    }

    /** A record's timestamp serves only to measure latency. One that is missing or in the future must do no harm. */
    private static long timestampOf(ConsumerRecord<Object, Object> record, long partitionTime) {
        long now = System.currentTimeMillis();
        return record.timestamp() < 0 ? now : Math.min(record.timestamp(), now);
    }
}
