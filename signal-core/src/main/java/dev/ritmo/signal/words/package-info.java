/** Codings of a few neighbouring samples as one symbol, and histograms of those symbols. */
@NullMarked
package dev.ritmo.signal.words;

import org.jspecify.annotations.NullMarked;
