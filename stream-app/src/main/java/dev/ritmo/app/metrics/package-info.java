/** What Prometheus sees: the meters of the monitor, and the series of its beds. */
@NullMarked
package dev.ritmo.app.metrics;

import org.jspecify.annotations.NullMarked;
