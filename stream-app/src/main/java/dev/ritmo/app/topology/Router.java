package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.protocol.feeds.Decoded;
import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes each input record. A frame that is on its bed's partition goes straight on, and any other is rerouted there.
 */
final class Router implements Processor<byte[], byte[], byte @Nullable [], Object> {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    /** A larger record might not fit the topic once it has a key and its source. */
    private static final int LARGEST_REROUTED_WHOLE = Encoding.LARGEST_FRAME_BYTES * 3 / 4;

    private final MonitorTopology topology;
    private final Decoder decoder;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private ProcessorContext<byte @Nullable [], Object> context;

    Router(MonitorTopology topology, Decoder decoder) {
        this.topology = topology;
        this.decoder = decoder;
    }

    @Override
    public void init(ProcessorContext<byte @Nullable [], Object> context) {
        this.context = context;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        ReceivedRecord original = ReceivedRecord.of(record, context);
        Decoded decoded;
        try {
            decoded = original.decodeWith(decoder);
        } catch (RuntimeException e) {
            // One record must not stop the ward. The exception's message might quote it.
            LOG.error(
                    "The record at {} could not be decoded: {} at {}",
                    original.source(),
                    e.getClass(),
                    List.of(e.getStackTrace()));
            topology.refuse(context, original, Refusal.INTERNAL, e.getClass().getName());
            return;
        }
        for (Frame frame : decoded.frames()) {
            boolean home = isHome(frame, record.key());
            if (!decoded.converted() && (home || original.size() <= LARGEST_REROUTED_WHOLE)) {
                route(record, frame, original, home);
            } else {
                frame.fitted().forEach(part -> route(record, part, ReceivedRecord.of(part, original.source()), home));
            }
        }
        Decoded.Fault fault = decoded.fault();
        if (fault != null) {
            topology.refuse(context, original, Refusal.valueOf(fault.cause().name()), fault.detail());
        } else if (decoded.frames().isEmpty()) {
            topology.meters().waveless();
        }
    }

    /** The key counts too: a record without it is on this partition by chance, and the bed's others may not be. */
    private boolean isHome(Frame frame, byte @Nullable [] key) {
        byte[] bed = frame.bed().getBytes(UTF_8);
        return Arrays.equals(key, bed)
                && topology.partitionOf(bed) == context.taskId().partition();
    }

    private void route(Record<byte[], byte[]> record, Frame frame, ReceivedRecord original, boolean home) {
        if (home) {
            context.forward(record.withValue(new Delivery(frame, original, false)), MonitorTopology.ENGINE);
        } else {
            context.forward(original.keyedBy(frame.bed(), record.timestamp()), MonitorTopology.REROUTE);
            topology.meters().rerouted();
        }
    }
}
