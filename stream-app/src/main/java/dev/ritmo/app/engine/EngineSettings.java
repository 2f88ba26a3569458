package dev.ritmo.app.engine;

import dev.ritmo.app.clock.ClockSettings;
import dev.ritmo.protocol.frames.Kind;
import org.apiguardian.api.API;

/**
 * All that the engine is told.
 *
 * @param forgetAfterMicros how long a channel may be silent, by the wall clock, before its state is dropped
 */
@API(status = API.Status.STABLE)
public record EngineSettings(Profiles profiles, ClockSettings clock, long forgetAfterMicros) {

    /** Returns the same settings with the spikes of waveforms left in, to show what repair is worth. */
    public EngineSettings withoutRepair() {
        return new EngineSettings(
                (bed, channel, kind) -> {
                    Profile usual = profiles.of(bed, channel, kind);
                    return kind == Kind.RR ? usual : usual.with(usual.analysis().withDespike(false));
                },
                clock,
                forgetAfterMicros);
    }

    /** Chooses each channel's profile. */
    public interface Profiles {
        /** Returns the profile of a channel. */
        Profile of(String bed, String channel, Kind kind);
    }
}
