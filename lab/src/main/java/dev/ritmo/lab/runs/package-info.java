/** Recordings run through the monitor's own engine, as they are or with spikes added. */
@NullMarked
package dev.ritmo.lab.runs;

import org.jspecify.annotations.NullMarked;
