/** The YAML configuration. It is read whole at the start, and a fault is reported with its file, line and key. */
@NullMarked
package dev.ritmo.app.config;

import org.jspecify.annotations.NullMarked;
