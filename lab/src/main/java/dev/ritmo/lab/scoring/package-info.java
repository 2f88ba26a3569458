/** The engine's beats and alerts, held against the labels of recordings. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.scoring;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
