/** Self-contained pages about recordings. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.reports;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
