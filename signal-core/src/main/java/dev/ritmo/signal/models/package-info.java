/** Classifiers of Gaussian mixtures, and how well a score parts two classes. */
@NullMarked
package dev.ritmo.signal.models;

import org.jspecify.annotations.NullMarked;
