/** Change points: feeding each channel's detector, and making one event of a change that several channels find. */
@NullMarked
package dev.ritmo.app.changes;

import org.jspecify.annotations.NullMarked;
