/** Labelled recordings, and the detectors that are trained and cross-validated on them. */
@NullMarked
package dev.ritmo.lab.training;

import org.jspecify.annotations.NullMarked;
