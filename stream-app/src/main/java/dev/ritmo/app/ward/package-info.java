/** The live page and its API. They read the topics as any consumer would, so every instance shows every bed. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.ward;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
