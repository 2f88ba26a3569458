/** Heart sounds and voice: wavelet denoising, the cycles of the heart, pitch, and the mel cepstrum. */
@NullMarked
package dev.ritmo.signal.sounds;

import org.jspecify.annotations.NullMarked;
