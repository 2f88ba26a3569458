/** Codings of a few neighbouring samples as one symbol, and histograms of those symbols. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.words;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
