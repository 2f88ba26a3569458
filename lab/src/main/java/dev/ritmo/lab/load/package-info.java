/** Load on a real broker and monitor in this process, and what it costs: the work of {@code ritmo bench}. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.load;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
