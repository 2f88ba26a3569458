package dev.ritmo.signal.morphology;

import dev.ritmo.signal.beats.Envelope;

/**
 * The last seconds of one lead, as the shapes of its beats are read from it.
 *
 * @param samples at {@link Envelope#RATE_HZ}, with NaN where they are missing
 * @param pacing the instants of the pacemaker's pulses that were taken out of them
 * @param narrow those, and the instants of peaks that are narrow enough to be such pulses
 */
public record LeadWave(float[] samples, int[] pacing, int[] narrow) {}
