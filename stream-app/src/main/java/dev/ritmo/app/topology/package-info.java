/**
 * The Kafka Streams application: a thin adapter that feeds each bed's engine, stores its state, and publishes what it
 * says. {@link dev.ritmo.app.topology.Monitor} runs it.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.topology;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
