/** A bed's heartbeats: found every second in its leads together, and kept as an evenly sampled train of intervals. */
@NullMarked
package dev.ritmo.app.beats;

import org.jspecify.annotations.NullMarked;
