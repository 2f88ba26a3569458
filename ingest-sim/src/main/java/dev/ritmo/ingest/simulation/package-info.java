/**
 * A simulated ward: seeded, synthetic ECG and EEG with scripted episodes and artefacts. It models no real patient.
 * There are also beds for load, and beds of generated signals.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.ingest.simulation;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
