/** Change points: feeding each channel's detector, and making one event of a change that several channels find. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.changes;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
