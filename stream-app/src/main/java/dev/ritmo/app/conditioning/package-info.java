/**
 * The first stage after the sample clock. Each sample is cleaned once: short gaps are bridged, spikes are repaired and
 * mains hum is taken out. The later stages read the clean samples, at any rate, and their quality.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.conditioning;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
