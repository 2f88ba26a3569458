/** Load on a real broker and monitor in this process, and what it costs: the work of {@code ritmo bench}. */
@NullMarked
package dev.ritmo.lab.load;

import org.jspecify.annotations.NullMarked;
