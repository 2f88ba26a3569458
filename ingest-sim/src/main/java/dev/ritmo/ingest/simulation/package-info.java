/** A simulated ward: seeded, synthetic ECG and EEG with scripted episodes and artefacts. It models no real patient. */
@NullMarked
package dev.ritmo.ingest.simulation;

import org.jspecify.annotations.NullMarked;
