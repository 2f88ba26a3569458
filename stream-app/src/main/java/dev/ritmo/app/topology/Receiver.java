package dev.ritmo.app.topology;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.protocol.frames.MalformedFrameException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Takes the frames that a {@link Router} has sent to this partition. */
final class Receiver implements Processor<byte[], byte[], byte @Nullable [], Object> {
    private final MonitorTopology topology;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private ProcessorContext<byte @Nullable [], Object> context;

    Receiver(MonitorTopology topology) {
        this.topology = topology;
    }

    @Override
    public void init(ProcessorContext<byte @Nullable [], Object> context) {
        this.context = context;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        ReceivedRecord original = ReceivedRecord.of(record, context);
        try {
            context.forward(
                    record.withValue(new Delivery(original.frame(), original.beforeRerouting(), true)),
                    MonitorTopology.ENGINE);
        } catch (MalformedFrameException e) {
            topology.refuse(context, original, Refusal.MALFORMED, String.valueOf(e.getMessage()));
        }
    }
}
