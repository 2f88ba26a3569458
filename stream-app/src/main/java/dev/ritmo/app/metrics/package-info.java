/** What Prometheus sees: the meters, and the HTTP server for them and for health. */
@NullMarked
package dev.ritmo.app.metrics;

import org.jspecify.annotations.NullMarked;
