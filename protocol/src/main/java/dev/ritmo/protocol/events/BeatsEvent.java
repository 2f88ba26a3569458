package dev.ritmo.protocol.events;

import java.time.Instant;
import java.util.List;

/**
 * The heartbeats that were found in a bed's ECG since its last such event.
 *
 * @param channel the RR channel that is derived from them
 * @param leads the leads that were searched
 * @param times the middle of each QRS complex, in order
 */
public record BeatsEvent(String id, String bed, String channel, List<String> leads, List<Instant> times)
        implements Event {}
