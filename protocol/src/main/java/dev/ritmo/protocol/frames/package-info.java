/** What gateways send: frames of samples, and their Protobuf and JSON encodings. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.protocol.frames;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
