/** From sources of samples to frames, and from frames to Kafka at a chosen speed. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.ingest.replay;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
