/** Delay embedding: lag vectors, the ways to choose one, and the states that it makes of a series. */
@NullMarked
package dev.ritmo.signal.embedding;

import org.jspecify.annotations.NullMarked;
