/**
 * What scoring, training and the studies share: finding a database's records, and running them through the monitor's
 * own engine, as they are or with spikes added.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.runs;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
