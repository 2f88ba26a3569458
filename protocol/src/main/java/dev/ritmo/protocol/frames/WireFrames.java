package dev.ritmo.protocol.frames;

import dev.ritmo.protocol.wire.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** Maps frames to and from the messages of {@code frame.proto}. A fault is an {@link IllegalArgumentException}. */
final class WireFrames {

    static final int VERSION = 1;

    private static final int INVALID_COUNT = Integer.MIN_VALUE;

    private WireFrames() {}

    static Frame fromWire(Wire.Frame message) {
        if (message.getVersion() != 0 && message.getVersion() != VERSION) {
            throw new IllegalArgumentException("the frame has version " + Integer.toUnsignedString(message.getVersion())
                    + "; this release reads version " + VERSION);
        }
        Frame.checkChannels(message.getChannelsCount());
        List<Chunk> chunks = new ArrayList<>();
        for (Wire.Channel channel : message.getChannelsList()) {
            try {
                chunks.add(fromWire(channel));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("channels[" + chunks.size() + "]: " + e.getMessage(), e);
            }
        }
        return new Frame(message.getBed(), message.getEncounter(), chunks);
    }

    private static Chunk fromWire(Wire.Channel message) {
        if (!message.hasStartMicros()) {
            throw new IllegalArgumentException("startMicros is missing");
        }
        Kind kind = message.getKind() == Wire.Kind.UNRECOGNIZED
                ? Kind.OTHER
                : Kind.valueOf(message.getKind().name());
        if (message.getRateHz() == 0 && kind != Kind.RR) {
            throw new IllegalArgumentException("rateHz is missing");
        }
        boolean counted = message.getCountsCount() > 0;
        if (counted && message.getSamplesCount() > 0) {
            throw new IllegalArgumentException("give samples or counts, not both");
        }
        Scaling scaling = new Scaling(message.hasScale() ? message.getScale() : 1, message.getOffset());
        double invalid = message.hasInvalid() ? message.getInvalid() : Double.NaN;
        double[] samples = new double[counted ? message.getCountsCount() : message.getSamplesCount()];
        for (int i = 0; i < samples.length; i++) {
            double raw = counted ? message.getCounts(i) : message.getSamples(i);
            samples[i] = raw == invalid ? Double.NaN : scaling.physical(raw);
        }
        return new Chunk(
                kind == Kind.RR
                        ? Channel.intervals(message.getName())
                        : new Channel(message.getName(), kind, message.getUnit(), message.getRateHz()),
                message.getStartMicros(),
                Integer.toUnsignedLong(message.getPrecisionMicros()),
                message.hasSequence() ? OptionalLong.of(message.getSequence()) : OptionalLong.empty(),
                kind == Kind.RR ? inSeconds(samples, message.getUnit()) : samples,
                scaling);
    }

    private static double[] inSeconds(double[] intervals, String unit) {
        return switch (unit) {
            case "", "s" -> intervals;
            case "ms" ->
                Arrays.stream(intervals).map(interval -> interval / 1000).toArray();
            default -> throw new IllegalArgumentException("the unit of an rr channel must be s or ms");
        };
    }

    static Wire.Frame toWire(Frame frame) {
        Wire.Frame.Builder message =
                Wire.Frame.newBuilder().setVersion(VERSION).setBed(frame.bed()).setEncounter(frame.encounter());
        for (Chunk chunk : frame.chunks()) {
            Wire.Channel.Builder channel = Wire.Channel.newBuilder()
                    .setName(chunk.channel().name())
                    .setKind(Wire.Kind.valueOf(chunk.channel().kind().name()))
                    .setUnit(chunk.channel().unit())
                    .setRateHz(chunk.channel().rateHz())
                    .setStartMicros(chunk.startMicros())
                    .setPrecisionMicros((int) chunk.precisionMicros());
            chunk.sequence().ifPresent(channel::setSequence);
            if (!addAsCounts(chunk, channel)) {
                channel.clearCounts().clearInvalid();
                Arrays.stream(chunk.samples()).forEach(channel::addSamples);
            }
            message.addChannels(channel);
        }
        return message.build();
    }

    /** Returns false if any sample would not come back exactly. */
    private static boolean addAsCounts(Chunk chunk, Wire.Channel.Builder channel) {
        Scaling scaling = chunk.scaling();
        for (double sample : chunk.samples()) {
            int count = (int) Math.rint((sample - scaling.offset()) / scaling.scale());
            if (Double.isNaN(sample)) {
                channel.setInvalid(INVALID_COUNT).addCounts(INVALID_COUNT);
            } else if (count != INVALID_COUNT && scaling.physical(count) == sample) {
                channel.addCounts(count);
            } else {
                return false;
            }
        }
        if (!scaling.equals(Scaling.NONE)) {
            channel.setScale(scaling.scale()).setOffset(scaling.offset());
        }
        return true;
    }
}
