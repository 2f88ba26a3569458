/** Labelled recordings, and the detectors that are trained and cross-validated on them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.training;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
