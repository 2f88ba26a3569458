/** The classes that protoc generates from {@code frame.proto}. Other programs use {@code Encoding}, or the schema. */
@API(status = API.Status.INTERNAL)
package dev.ritmo.protocol.wire;

import org.apiguardian.api.API;
