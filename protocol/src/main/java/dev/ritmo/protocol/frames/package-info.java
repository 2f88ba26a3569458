/** What gateways send: frames of samples, and their Protobuf and JSON encodings. */
@NullMarked
package dev.ritmo.protocol.frames;

import org.jspecify.annotations.NullMarked;
