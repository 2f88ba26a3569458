/** What Prometheus sees: the meters of the monitor, and the series of its beds. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.metrics;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
