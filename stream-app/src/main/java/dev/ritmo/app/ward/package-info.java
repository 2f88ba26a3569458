/** The live page and its API. They read the topics as any consumer would, so every instance shows every bed. */
@NullMarked
package dev.ritmo.app.ward;

import org.jspecify.annotations.NullMarked;
