/** The YAML configuration. It is read whole at the start, and a fault is reported with its file, line and key. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.config;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
