/** The theses' experiments, each of which gives tables and plots. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.studies;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
