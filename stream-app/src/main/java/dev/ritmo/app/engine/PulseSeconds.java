package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.Observation;
import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.CleanSignal;
import dev.ritmo.app.conditioning.Conditioner;
import dev.ritmo.app.state.Report;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.pulses.PulseTrain;
import java.util.Objects;

/** What a channel of arterial pressure or pleth has for its bed every second: the rate of its pulse, if that is regular. */
final class PulseSeconds {

    /** How much of the channel is read. */
    static final long SPAN_MICROS = 10 * Micros.SECOND;

    private static final long FIRST_MICROS = 4 * Micros.SECOND;

    /** A pulse has nothing of use above 20 Hz. */
    static final double RATE_HZ = 50;

    private final Track track;
    private final CleanSignal signal;
    private final Ticks ticks;

    PulseSeconds(Track track, Conditioner conditioner) {
        this.track = track;
        this.signal = CleanSignal.resampled(conditioner, track.channel().rateHz(), RATE_HZ, SPAN_MICROS);
        this.ticks = new Ticks(track, FIRST_MICROS, Observation.EVERY_MICROS);
    }

    /** Says whether pulses are sought in a channel. One of a few samples a second is a numeric, whatever its name. */
    static boolean suit(Channel channel, Profile profile) {
        return channel.kind() == Kind.OTHER
                && channel.rateHz() >= RATE_HZ / 2
                && Objects.requireNonNullElseGet(profile.pulses(), () -> Labels.isPulse(channel.name()));
    }

    Ticks ticks() {
        return ticks;
    }

    /** Reads the second that is due. */
    Report.Second read() {
        long from = Math.max(signal.at(track.oldest()), Ticks.index(ticks.offsetMicros() - SPAN_MICROS, RATE_HZ));
        PulseTrain pulses = PulseTrain.of(signal.read(from, Ticks.index(ticks.offsetMicros(), RATE_HZ)), RATE_HZ);
        double rate = pulses.isRegular() ? pulses.ratePerMinute() : 0;
        return new Report.Second(null, null, Report.Shows.UNCLEAR, rate > 0 ? rate : 0);
    }
}
