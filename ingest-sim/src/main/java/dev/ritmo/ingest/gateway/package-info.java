/** The gateway: a server that takes HL7 messages over MLLP, and answers each once its waves are stored. */
@NullMarked
package dev.ritmo.ingest.gateway;

import org.jspecify.annotations.NullMarked;
