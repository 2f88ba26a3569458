/**
 * The per-bed engine: frames in, events out, and a state that can be saved. It is plain Java and knows nothing of
 * Kafka. Start reading at {@link dev.ritmo.app.engine.BedEngine}.
 */
@NullMarked
package dev.ritmo.app.engine;

import org.jspecify.annotations.NullMarked;
