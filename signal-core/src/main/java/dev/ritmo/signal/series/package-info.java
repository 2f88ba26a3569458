/** The small tools on series of samples that several stages share: a sliding buffer, quantiles, linear prediction. */
@NullMarked
package dev.ritmo.signal.series;

import org.jspecify.annotations.NullMarked;
