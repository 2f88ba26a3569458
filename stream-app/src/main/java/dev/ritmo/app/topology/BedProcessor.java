package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.engine.Output;
import dev.ritmo.app.metrics.BedMeters;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Frame;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the beds of one partition: hands each frame to its bed, and forwards what the bed says. */
final class BedProcessor
        implements Processor<byte @Nullable [], Delivery, byte @Nullable [], Object>, WaitingRoom.Beds {
    private static final Logger LOG = LoggerFactory.getLogger(BedProcessor.class);
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final long MOST_WAITING_BYTES = 128 << 20;

    /**
     * Opening a bed replays its log. A whole ward of that at once would outlast the transaction that the thread has
     * open.
     */
    private static final Duration OPENING_AT_A_TIME = Duration.ofMillis(250);

    private record Bed(StoredBed stored, BedMeters meters) {}

    private final MonitorTopology topology;
    private final Map<String, Bed> beds = new TreeMap<>();

    /** Beds that the store has, and that no frame has asked for yet. */
    private final NavigableSet<String> unopened = new TreeSet<>();

    /** Whether any of a bed's frames has been rerouted. A bed that has sent none since the task began is not here. */
    private final Map<String, Boolean> rerouted = new HashMap<>();

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private ProcessorContext<byte @Nullable [], Object> context;

    @SuppressWarnings("NullAway.Init")
    private KeyValueStore<String, byte[]> store;

    @SuppressWarnings("NullAway.Init")
    private WaitingRoom waiting;

    private long listenedMillis;
    private long reroutedUntilMillis;

    BedProcessor(MonitorTopology topology) {
        this.topology = topology;
    }

    @Override
    public void init(ProcessorContext<byte @Nullable [], Object> context) {
        this.context = context;
        this.store = context.getStateStore(MonitorTopology.STORE);
        unopened.addAll(Journal.beds(store));
        openSome();
        waiting = new WaitingRoom(
                context.getStateStore(MonitorTopology.WAITING_STORE),
                this,
                MOST_WAITING_BYTES,
                context.currentSystemTimeMs());
        listenedMillis = topology.backlog().listenedMillis(context.taskId().partition());
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> tick());
    }

    @Override
    public void process(Record<byte @Nullable [], Delivery> record) {
        Delivery delivery = record.value();
        Frame frame = delivery.frame();
        if (rerouted.merge(frame.bed(), delivery.rerouted() || waiting.holds(frame.bed()), Boolean::logicalOr)) {
            waiting.offer(frame, delivery.original(), context.currentSystemTimeMs());
        } else {
            admit(frame, delivery.original());
        }
        topology.meters().frame(frame, System.currentTimeMillis() - record.timestamp());
    }

    @Override
    public void close() {
        List.copyOf(beds.keySet()).forEach(this::release);
    }

    @Override
    public boolean reaches(Frame frame) {
        return (beds.containsKey(frame.bed()) || unopened.contains(frame.bed()))
                && bed(frame.bed()).stored().reaches(frame);
    }

    @Override
    public void admit(Frame frame, ReceivedRecord original) {
        Bed bed = bed(frame.bed());
        bed.meters().received(frame);
        byte[] bytes = original.encode();
        try {
            bed.stored().accept(frame, bytes);
        } catch (RuntimeException e) {
            // One frame must not stop the ward. The store still has the bed as it was before that frame.
            LOG.error("The frame at {} could not be processed", original.source(), e);
            release(frame.bed());
            bed(frame.bed());
            topology.refuse(context, original, Refusal.INTERNAL, e.getClass().getName());
            return;
        }
        emit(frame.bed(), bed, bed.stored().commit(bytes));
    }

    /** A bed whose frames may be rerouted is silent only while the monitor keeps up with every partition. */
    private void tick() {
        int partition = context.taskId().partition();
        long listened = topology.backlog().listenedMillis(partition);
        long until = topology.backlog().reroutedUntilMillis(partition);
        Duration onPartition = Duration.ofMillis(listened - listenedMillis);
        Duration onAll = Duration.ofMillis(Math.max(0, Math.min(until - reroutedUntilMillis, 2 * TICK.toMillis())));
        listenedMillis = listened;
        reroutedUntilMillis = until;
        openSome();
        waiting.giveUp(until);
        Map.copyOf(beds).forEach((name, bed) -> {
            if (!waiting.holds(name)) {
                emit(name, bed, bed.stored().elapse(rerouted.getOrDefault(name, true) ? onAll : onPartition));
            }
        });
    }

    private void openSome() {
        long until = System.nanoTime() + OPENING_AT_A_TIME.toNanos();
        while (!unopened.isEmpty() && System.nanoTime() - until < 0) {
            bed(unopened.first());
        }
    }

    private Bed bed(String name) {
        return beds.computeIfAbsent(name, unused -> {
            unopened.remove(name);
            Bed bed = new Bed(
                    new StoredBed(name, topology.config().engine(), store),
                    topology.meters().bed(name));
            bed.meters().showActive(bed.stored().activeAlerts());
            return bed;
        });
    }

    private void release(String name) {
        rerouted.remove(name);
        requireNonNull(beds.remove(name)).meters().close();
    }

    private void emit(String name, Bed bed, List<Output> outputs) {
        for (Output output : outputs) {
            if (output instanceof Output.Publish publish) {
                Event event = publish.event();
                context.forward(
                        new Record<>(name.getBytes(UTF_8), EventJson.encode(event), context.currentSystemTimeMs()),
                        MonitorTopology.sinkOf(event));
                if (event instanceof MeasuresEvent window) {
                    bed.meters().show(window, bed.stored().baselines(window.channel()));
                } else {
                    bed.meters().count(event);
                }
            } else if (output instanceof Output.Refuse refusal) {
                topology.refuse(context, ReceivedRecord.decode(refusal.original()), refusal.cause(), refusal.detail());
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
}
