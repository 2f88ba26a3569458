/** What a study found, as tables and plots, and as a page that needs no other file. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.findings;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
