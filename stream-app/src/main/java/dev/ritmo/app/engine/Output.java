package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.protocol.events.Event;
import org.apiguardian.api.API;

/** What the engine has to say. */
@API(status = API.Status.STABLE)
public sealed interface Output {

    /** An event to publish. */
    record Publish(Event event) implements Output {}

    /** A frame with samples that could not be used. {@code original} is what came with it; the rest of it was used. */
    record Refuse(byte[] original, Refusal cause, String detail) implements Output {}

    /** A channel restarted on a new clock, rate, unit or kind. */
    record Restarted(String channel, String cause) implements Output {}

    /** A channel's samples had all been seen before. */
    record Repeated() implements Output {}

    /** A channel's last window no longer describes it: it has fallen silent or left. */
    record Stale(String channel) implements Output {}
}
