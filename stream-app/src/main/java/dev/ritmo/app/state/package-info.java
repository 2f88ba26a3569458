/**
 * What a bed's engine stores, as plain records, with its format and the migration from each earlier format.
 *
 * <p>The names of the records' components are the field names of the format. Renaming one, here or in a record that one
 * of these holds, needs a new version in {@link dev.ritmo.app.state.StateFormat}. Whatever can be rebuilt from the stored
 * samples is a cache, and is not here.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.state;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
