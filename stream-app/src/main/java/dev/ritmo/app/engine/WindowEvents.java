package dev.ritmo.app.engine;

import dev.ritmo.app.changes.ChangeSource;
import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.app.windows.Cadence;
import dev.ritmo.app.windows.MeasuredCycle;
import dev.ritmo.app.windows.Measurer;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a track's windows lie, and the event of each.
 *
 * <p>Window k covers the time from k hops after the track began. An RR channel's windows are long, so its first few are
 * cut short by the track's start.
 */
final class WindowEvents {

    private static final long FIRST_RR_WINDOW_MICROS = 10 * Micros.SECOND;

    private final String bed;
    private final Track track;
    private final Profile profile;
    private final Ticks ends;
    private final Cadence cadence;
    private MeasuresEvent.@Nullable Restart restart;

    WindowEvents(String bed, Track track, Profile profile, StagesState state) {
        this.bed = bed;
        this.track = track;
        this.profile = profile;
        this.restart = state.restart();
        this.cadence = new Cadence(profile.rules().costly(), profile.rules().basis(), profile.cadenceMicros());
        cadence.restore(state.costly());
        boolean beats = track.channel().kind() == Kind.RR;
        long earliest = beats ? Math.min(0, FIRST_RR_WINDOW_MICROS - profile.windowMicros()) / profile.hopMicros() : 0;
        this.ends = new Ticks(track, earliest * profile.hopMicros() + profile.windowMicros(), profile.hopMicros());
        while (!beats && firstIndex() < track.oldest()) {
            ends.advance();
        }
    }

    /** The most samples that a window holds at a rate. */
    static long length(Profile profile, double rateHz) {
        return Ticks.index(profile.windowMicros(), rateHz) + 1;
    }

    /** The ends of the windows. */
    Ticks ends() {
        return ends;
    }

    /** Where the next window starts, from the track's start. */
    long startOffsetMicros() {
        return ends.offsetMicros() - profile.windowMicros();
    }

    /** The number of the next window's first sample. */
    long firstIndex() {
        return Math.max(0, Ticks.index(startOffsetMicros(), track.channel().rateHz()));
    }

    /** Says whether the channel is so slow that the next window holds no sample. */
    boolean isEmpty() {
        return firstIndex() >= ends.dueCount();
    }

    boolean getsCostly(Quality quality) {
        return cadence.isDue(startOffsetMicros(), quality);
    }

    /** The event of the next window. */
    MeasuresEvent eventOf(Quality quality, Measurer.Result result, @Nullable ChangeSource changes) {
        Channel channel = track.channel();
        Instant end = Micros.toInstant(ends.micros());
        Cadence.Completed completed = cadence.complete(startOffsetMicros(), end, quality, result.measured());
        List<MeasuredCycle> cycles = result.cycles();
        MeasuresEvent event = new MeasuresEvent(
                Event.idOf(
                        "measures",
                        bed,
                        channel.name(),
                        track.firstMicros(),
                        startOffsetMicros(),
                        profile.windowMicros()),
                bed,
                channel.name(),
                channel.kind(),
                Micros.toInstant(startMicros()),
                end,
                completed.measured().values(),
                completed.measured().reasons(),
                quality,
                changes == null ? null : changes.divergence(),
                restart,
                completed.held(),
                cycles == null
                        ? null
                        : cycles.stream()
                                .map(cycle -> cycle.from(startMicros()))
                                .toList());
        restart = null;
        return event;
    }

    StagesState save(
            StagesState.@Nullable Conditioning conditioning,
            StagesState.@Nullable EcgLead lead,
            @Nullable ChangeSource changes) {
        return new StagesState(conditioning, lead, changes == null ? null : changes.save(), cadence.save(), restart);
    }

    /** An RR window is cut short by the track's start, or by its memory if the window has just been lengthened. */
    private long startMicros() {
        if (firstIndex() < track.oldest()) {
            return track.originMicros() + track.channel().micros(track.oldest());
        }
        return startOffsetMicros() > 0 || track.channel().kind() != Kind.RR
                ? track.originMicros() + startOffsetMicros()
                : track.firstMicros();
    }
}
