/** Seeded signals whose properties are known: noises, Pincus's MIX, the Lorenz flow and chaotic maps. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.generators;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
