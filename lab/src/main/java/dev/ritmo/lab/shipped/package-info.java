/** How each model that ships with Ritmo is rebuilt from public recordings, and cross-validated by patient. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.shipped;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
