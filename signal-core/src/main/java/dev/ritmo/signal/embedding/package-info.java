/** Delay embedding: lag vectors, the ways to choose one, and the states that it makes of a series. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.embedding;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
