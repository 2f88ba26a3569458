/** From sources of samples to frames, and from frames to Kafka at a chosen speed. */
@NullMarked
package dev.ritmo.ingest.replay;

import org.jspecify.annotations.NullMarked;
