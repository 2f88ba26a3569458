package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Ticks;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.util.function.Consumer;

/** The stages that one track's samples go through before its bed hears of them. */
sealed interface ChannelStages permits WaveformStages, IntervalStages {

    /** Starts the stages of a track with the first window that it has not completed and still holds the start of. */
    static ChannelStages of(String bed, Track track, Profile profile, StagesState state) {
        return track.channel().kind() == Kind.RR
                ? new IntervalStages(bed, track, profile, state, null)
                : new WaveformStages(bed, track, profile, state);
    }

    /** How many samples a track of that channel must hold. */
    static int memory(Channel channel, Profile profile) {
        return (int)
                (channel.kind() == Kind.RR
                        ? WindowEvents.length(profile, channel.rateHz())
                        : WaveformStages.memory(channel, profile));
    }

    /** How many samples the track must have before there is anything to do. */
    default long dueCount() {
        return next().dueCount();
    }

    /** The times of which the next report is one. */
    Ticks next();

    /** Does what is due, in order of time. */
    void advance(Consumer<Report> reports);

    boolean detectsChanges();

    StagesState save();
}
