/**
 * Finding and repairing spikes: abrupt excursions of up to 10 samples that are no part of the signal.
 *
 * <p>{@link dev.ritmo.signal.spikes.SpikeRepair} is the entry. Every threshold is a ratio, so neither the unit nor an
 * offset matters. The ratios are not round numbers (3.97, not 4): a quantised signal often hits a round ratio exactly,
 * and rounding, which depends on the unit, would then decide.
 */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.spikes;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
