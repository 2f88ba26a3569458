/**
 * The measures of one window, and the registry that names them.
 *
 * <p>A measure is one class and one entry in {@link dev.ritmo.signal.measures.Measure}. Work that several measures need
 * is done once, by {@link dev.ritmo.signal.measures.Window}.
 */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.measures;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
