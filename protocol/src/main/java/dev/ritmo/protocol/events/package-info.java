/** What the monitor publishes: events as records, and their JSON form. The JSON Schemas are in {@code schemas/}. */
@NullMarked
package dev.ritmo.protocol.events;

import org.jspecify.annotations.NullMarked;
