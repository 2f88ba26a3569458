/** Heart sounds and voice: wavelet denoising, the cycles of the heart, pitch, and the mel cepstrum. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.ritmo.signal.sounds;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
