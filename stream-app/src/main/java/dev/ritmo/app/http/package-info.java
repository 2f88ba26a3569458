/** The monitor's read-only HTTP server, and who may use it. */
@NullMarked
package dev.ritmo.app.http;

import org.jspecify.annotations.NullMarked;
