/** Changes of sampling rate. */
@NullMarked
package dev.ritmo.signal.resampling;

import org.jspecify.annotations.NullMarked;
