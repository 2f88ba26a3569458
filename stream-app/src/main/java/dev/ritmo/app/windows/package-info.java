/** Where a channel's windows lie, and the measures that are taken of each. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.windows;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
