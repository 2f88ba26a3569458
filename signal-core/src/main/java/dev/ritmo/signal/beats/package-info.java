/** Heartbeats: finding them in the leads of an ECG, and the intervals between them. */
@NullMarked
package dev.ritmo.signal.beats;

import org.jspecify.annotations.NullMarked;
