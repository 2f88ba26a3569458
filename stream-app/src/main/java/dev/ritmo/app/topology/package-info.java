/**
 * The Kafka Streams application: a thin adapter that feeds each bed's engine, stores its state, and publishes what it
 * says. {@link dev.ritmo.app.topology.Monitor} runs it.
 */
@NullMarked
package dev.ritmo.app.topology;

import org.jspecify.annotations.NullMarked;
