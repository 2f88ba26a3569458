/** The shapes of heartbeats: each lead's templates, and what kind of beat each one is when held against them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.signal.morphology;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
