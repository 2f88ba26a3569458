package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.engine.Output;
import dev.ritmo.app.metrics.BedMeters;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the beds of one partition: decodes each record, hands it to its bed, and forwards what the bed says. */
final class BedProcessor implements Processor<byte[], byte[], byte @Nullable [], byte @Nullable []> {

    private static final Logger LOG = LoggerFactory.getLogger(BedProcessor.class);
    private static final Duration TICK = Duration.ofSeconds(1);

    private record Bed(StoredBed stored, BedMeters meters) {}

    private final MonitorTopology topology;
    private final Map<String, Bed> beds = new TreeMap<>();

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private ProcessorContext<byte @Nullable [], byte @Nullable []> context;

    @SuppressWarnings("NullAway.Init")
    private KeyValueStore<String, byte[]> store;

    private long listenedMillis;

    BedProcessor(MonitorTopology topology) {
        this.topology = topology;
    }

    @Override
    public void init(ProcessorContext<byte @Nullable [], byte @Nullable []> context) {
        this.context = context;
        this.store = context.getStateStore(MonitorTopology.STORE);
        Journal.beds(store).forEach(this::bed);
        listenedMillis = listenedMillisNow();
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> tick());
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        String source = context.recordMetadata()
                .map(at -> at.topic() + "/" + at.partition() + "/" + at.offset())
                .orElse("");
        Original original = Original.of(record, source);
        try {
            Frame frame = original.frame();
            if (Arrays.equals(record.key(), frame.bed().getBytes(UTF_8))) {
                accept(frame, original);
                topology.meters().frame(frame, System.currentTimeMillis() - record.timestamp());
            } else {
                refuse(
                        original,
                        Refusal.WRONG_KEY,
                        "the record's key must be its bed, '" + frame.bed() + "', in UTF-8");
            }
        } catch (MalformedFrameException e) {
            refuse(original, Refusal.MALFORMED, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        List.copyOf(beds.keySet()).forEach(this::release);
    }

    private void accept(Frame frame, Original original) {
        Bed bed = bed(frame.bed());
        byte[] bytes = original.encode();
        try {
            bed.stored().accept(frame, bytes);
        } catch (RuntimeException e) {
            // One frame must not stop the ward. The store still has the bed as it was before that frame.
            LOG.error("The frame at {} could not be processed", original.source(), e);
            release(frame.bed());
            bed(frame.bed());
            refuse(original, Refusal.INTERNAL, e.getClass().getName());
            return;
        }
        emit(frame.bed(), bed, bed.stored().commit(bytes));
    }

    private void tick() {
        long now = listenedMillisNow();
        Duration listened = Duration.ofMillis(now - listenedMillis);
        listenedMillis = now;
        Map.copyOf(beds).forEach((name, bed) -> emit(name, bed, bed.stored().elapse(listened)));
    }

    private long listenedMillisNow() {
        return topology.listenedMillis().applyAsLong(context.taskId().partition());
    }

    private Bed bed(String name) {
        return beds.computeIfAbsent(name, unused -> {
            Bed bed = new Bed(
                    new StoredBed(name, topology.config().engine(), store),
                    topology.meters().bed(name));
            bed.meters().showActive(bed.stored().activeAlerts());
            return bed;
        });
    }

    private void release(String name) {
        requireNonNull(beds.remove(name)).meters().close();
    }

    private void emit(String name, Bed bed, List<Output> outputs) {
        for (Output output : outputs) {
            if (output instanceof Output.Publish publish) {
                Event event = publish.event();
                context.forward(
                        new Record<>(name.getBytes(UTF_8), EventJson.encode(event), context.currentSystemTimeMs()),
                        MonitorTopology.sinkOf(event));
                bed.meters().record(event);
            } else if (output instanceof Output.Refuse refusal) {
                refuse(Original.decode(refusal.original()), refusal.cause(), refusal.detail());
            } else if (output instanceof Output.Restarted restart) {
                LOG.info("Bed '{}': channel '{}' restarted with a new {}", name, restart.channel(), restart.cause());
                topology.meters().restart(restart.cause());
            } else if (output instanceof Output.Stale stale) {
                bed.meters().hide(stale.channel());
            } else if (output instanceof Output.Repeated) {
                topology.meters().repeat();
            }
        }
        if (bed.stored().hasLeft()) {
            release(name);
        } else if (outputs.stream().anyMatch(StoredBed::isAlert)) {
            bed.meters().showActive(bed.stored().activeAlerts());
        }
    }

    private void refuse(Original original, Refusal cause, String detail) {
        context.forward(
                original.deadLetter(cause, detail, context.currentSystemTimeMs(), topology.deadLetterBytes()),
                MonitorTopology.DEAD_LETTERS);
        topology.meters().deadLetter(cause);
    }
}
