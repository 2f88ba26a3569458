package dev.ritmo.protocol.events;

import java.time.Instant;
import java.util.List;

/**
 * A change of regime on one or more channels of a bed.
 *
 * @param at where the change is
 * @param detectedAt the sample time at which the event was decided
 * @param jsd the peak divergence, in nats, on the channel that passed its threshold furthest
 */
public record ChangeEvent(
        String id, String bed, List<String> channels, Instant at, Instant detectedAt, double jsd, double threshold)
        implements Event {}
