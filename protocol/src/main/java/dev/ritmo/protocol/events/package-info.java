/** What the monitor publishes: events as records, and their JSON form. The JSON Schemas are in {@code schemas/}. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.protocol.events;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
