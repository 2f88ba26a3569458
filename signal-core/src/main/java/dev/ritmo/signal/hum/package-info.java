/** Mains hum: finding it at 50 or 60 Hz, taking it out, and telling when it is new. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.signal.hum;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
