/**
 * What hospitals' systems send: HL7 v2 waveforms and FHIR SampledData beside native frames. {@link
 * dev.ritmo.protocol.feeds.Decoder} turns any of them into frames, and {@link dev.ritmo.protocol.feeds.Format} writes
 * each. Nothing that identifies a patient leaves this package, in a frame or in a message.
 */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.protocol.feeds;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
