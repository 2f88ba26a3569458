/**
 * The small tools on series of samples that several stages share: moments, quantiles, filters, the Fourier transform,
 * linear prediction and working arrays.
 */
@NullMarked
package dev.ritmo.signal.series;

import org.jspecify.annotations.NullMarked;
