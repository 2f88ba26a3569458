/** The monitor's read-only HTTP server, and who may use it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.http;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
