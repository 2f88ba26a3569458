/** The gateway: a server that takes HL7 messages over MLLP, and answers each once its waves are stored. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.ingest.gateway;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
