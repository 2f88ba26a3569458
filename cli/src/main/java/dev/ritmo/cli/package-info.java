/** The {@code ritmo} command: options, wiring and printing, and the broker that the demo embeds. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.cli;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
