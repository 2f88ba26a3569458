package dev.ritmo.app.engine;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.beats.Lead;
import dev.ritmo.signal.series.Scratch;

/** Makes the envelope in which beats are sought from each window of one ECG lead. */
final class LeadFeed {

    /** Enough to show a lead's usual complex and rhythm. A longer window adds only work. */
    private static final long CONTEXT_MICROS = 8 * Micros.SECOND;

    private final Profile profile;
    private final Lead lead;

    LeadFeed(Profile profile, Lead.Memory memory) {
        this.profile = profile;
        this.lead = new Lead(memory);
    }

    /** A slower device has lost the QRS complex. */
    static boolean suits(Channel channel, Profile profile) {
        return channel.kind() == Kind.ECG && channel.rateHz() >= Envelope.RATE_HZ / 2.0 && isWanted(profile);
    }

    /** A shorter window may hold no beat to take the scale from. */
    static boolean isWanted(Profile profile) {
        return profile.beats() && profile.windowMicros() >= 2 * Micros.SECOND;
    }

    Lead.Memory memory() {
        return lead.memory();
    }

    /** Takes a window at {@link Envelope#RATE_HZ} that ends at that time, and the same at its device's rate. */
    Heart.Sighting next(long endMicros, double[] samples, double[] unfiltered) {
        int length = (int) Math.min(samples.length, (CONTEXT_MICROS + profile.hopMicros()) / Heart.INSTANT_MICROS);
        Envelope envelope = lead.next(
                last(samples, length), last(unfiltered, (int) ((long) unfiltered.length * length / samples.length)));
        return new Heart.Sighting(endMicros, profile.hopMicros(), envelope);
    }

    private static double[] last(double[] samples, int count) {
        return count == samples.length ? samples : Scratch.copy(samples, samples.length - count, samples.length);
    }
}
