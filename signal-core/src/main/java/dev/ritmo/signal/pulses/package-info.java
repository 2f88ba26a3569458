/** Pulses in arterial pressure and pleth: their times, their rate, and whether they show that the heart pumps. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.signal.pulses;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
