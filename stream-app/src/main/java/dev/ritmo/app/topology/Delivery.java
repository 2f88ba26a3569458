package dev.ritmo.app.topology;

import dev.ritmo.protocol.frames.Frame;

/**
 * A frame on its bed's own partition.
 *
 * @param original a record that holds just this frame, in a native encoding
 * @param rerouted whether it came by way of another partition, and so may have overtaken others
 */
record Delivery(Frame frame, ReceivedRecord original, boolean rerouted) {}
