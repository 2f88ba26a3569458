/**
 * The small tools on series of samples that several stages share: moments, quantiles, filters, the Fourier transform,
 * linear prediction and working arrays.
 */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.series;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
