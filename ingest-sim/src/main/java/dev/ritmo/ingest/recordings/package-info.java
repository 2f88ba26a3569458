/**
 * Readers of recordings on disk. {@link dev.ritmo.ingest.recordings.Recording} is the entry; each format has a reader
 * behind it, and all of them stream in constant memory.
 */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.ingest.recordings;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
