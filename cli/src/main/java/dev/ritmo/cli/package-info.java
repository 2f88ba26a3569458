/** The {@code ritmo} command: options, wiring and printing, and the broker that the demo embeds. */
@NullMarked
package dev.ritmo.cli;

import org.jspecify.annotations.NullMarked;
