/** Classifiers of Gaussian mixtures, and how well a score parts two classes. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.models;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
