/** Seeded signals whose properties are known: noises, Pincus's MIX, the Lorenz flow and chaotic maps. */
@NullMarked
package dev.ritmo.signal.generators;

import org.jspecify.annotations.NullMarked;
