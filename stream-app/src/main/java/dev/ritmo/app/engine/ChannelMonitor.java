package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.clock.SampleClock;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.ChannelState;
import dev.ritmo.app.state.LeadEnvelope;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel of a bed: its sample clock, the stages on its track, and how long it has been silent. */
final class ChannelMonitor implements SampleClock.Sink {

    /** What a channel needs of its bed. */
    interface Bed {
        String name();

        /** The channel has samples from the head of its track on. */
        void receiving(Track track);

        void restarted(Track track, String cause, boolean newUnit);

        void report(Report report);

        void repeated();

        void refuse(long frame, Refusal cause, String detail);
    }

    /** How far a channel may trail the others of its bed, beyond the grace period and its own framing. */
    private static final long SKEW_MICROS = 3 * Micros.SECOND;

    /** How long an overdue frame is waited for, by the wall clock. */
    private static final long PATIENCE_MICROS = 10 * Micros.SECOND;

    /** A first chunk of this length holds a window, whose alerts are not to wait. */
    private static final long LONGEST_FIRST_CHUNK_MICROS = 10 * Micros.SECOND;

    private final Bed bed;
    private final EngineSettings settings;
    private final SampleClock clock;
    private @Nullable ChannelStages stages;
    private long dueCount = Long.MAX_VALUE;
    private @Nullable Channel staged;
    private long chunkMicros;
    private int windowLength;
    private boolean quiet;

    private boolean offered;
    private long idleMicros;
    private boolean heard;
    private long silentMicros;

    ChannelMonitor(Bed bed, EngineSettings settings) {
        this.bed = bed;
        this.settings = settings;
        this.clock = new SampleClock(settings.clock(), this);
    }

    SampleClock clock() {
        return clock;
    }

    void offer(Chunk chunk, long frame) {
        chunkMicros = chunk.endMicros() - chunk.startMicros();
        windowLength = (int)
                WindowEvents.length(profile(chunk.channel()), chunk.channel().rateHz());
        offered = true;
        clock.offer(chunk, frame);
    }

    /** The samples in a window of the channel as it was last offered. */
    int windowLength() {
        return windowLength;
    }

    /** The time of the channel's next sample, or the least of all times before it has a track. */
    long headMicros() {
        Track track = clock.track();
        return track == null ? Long.MIN_VALUE : track.headMicros();
    }

    /** An ECG lead's envelope up to its last sample, for when no more will come. */
    Optional<LeadEnvelope> lastEnvelope() {
        return stages instanceof WaveformStages waveform ? waveform.lastEnvelope() : Optional.empty();
    }

    boolean isLead() {
        Track track = clock.track();
        return track != null && track.channel().kind() == Kind.ECG;
    }

    /** Says whether it is a lead, but one in which its profile seeks no beats. */
    boolean hidesBeats() {
        Track track = clock.track();
        return track != null && isLead() && !EcgSeconds.seeksBeats(profile(track.channel()));
    }

    boolean detectsChanges() {
        return stages != null && stages.detectsChanges() && !quiet;
    }

    /** Says whether the channel has had just one short chunk, so that channels that began with it may be yet to come. */
    boolean isNew() {
        Track track = clock.track();
        return track != null
                && !quiet
                && chunkMicros < LONGEST_FIRST_CHUNK_MICROS
                && track.channel().micros(track.count() - 1) < chunkMicros;
    }

    boolean isEstablished() {
        return stages != null && !isNew();
    }

    /** Says whether this channel will report up to that time, and is near enough to the reporter to be waited for. */
    boolean isAwaited(long reportMicros, long reporterHeadMicros) {
        return stages != null
                && !quiet
                && stages.next().micros() <= reportMicros
                && reporterHeadMicros - headMicros() <= settings.clock().graceMicros() + SKEW_MICROS + 3 * chunkMicros;
    }

    /**
     * Lets wall-clock time pass, and says whether that changed the state. Held chunks are settled once no more come.
     * That is not the same as silence: a channel that returns on a new clock sends several chunks before any is a
     * sample.
     */
    boolean elapse(long micros) {
        idleMicros = offered ? 0 : idleMicros + micros;
        offered = false;
        boolean settle = idleMicros - chunkMicros > PATIENCE_MICROS && clock.isHolding();
        if (settle) {
            clock.flush();
        }
        silentMicros = heard ? 0 : silentMicros + micros;
        heard = false;
        boolean wasQuiet = quiet;
        quiet |= overdueMicros() > PATIENCE_MICROS;
        return settle || quiet != wasQuiet;
    }

    /** How long ago the next samples should have come. */
    long overdueMicros() {
        return silentMicros - chunkMicros;
    }

    /** Says whether the channel has been silent for so long that the bed no longer waits for it. */
    boolean isQuiet() {
        return quiet;
    }

    @Override
    public int memory(Channel channel) {
        return ChannelStages.memory(channel, profile(channel));
    }

    /** What a lead's complexes were like still holds after its clock or its rate has changed. */
    @Override
    public void started(Track track, @Nullable String cause) {
        StagesState state = StagesState.fresh(null, null);
        if (cause != null) {
            boolean newUnit =
                    staged != null && !staged.unit().equals(track.channel().unit());
            state = StagesState.fresh(
                    newUnit || stages == null ? null : stages.save().lead(),
                    new MeasuresEvent.Restart(cause, Micros.toInstant(track.firstMicros())));
            bed.restarted(track, cause, newUnit);
        }
        stage(track, state);
    }

    private void stage(Track track, StagesState state) {
        staged = track.channel();
        stages = ChannelStages.of(bed.name(), track, profile(staged), state);
        dueCount = stages.dueCount();
    }

    @Override
    public void heard(Track track) {
        heard = true;
        quiet = false;
        bed.receiving(track);
    }

    @Override
    public void grew(Track track) {
        if (track.count() >= dueCount && stages != null) {
            stages.advance(bed::report);
            dueCount = stages.dueCount();
        }
    }

    @Override
    public void repeated() {
        bed.repeated();
    }

    @Override
    public void refused(long frame, Refusal cause, String detail) {
        bed.refuse(frame, cause, detail);
    }

    private Profile profile(Channel channel) {
        return settings.profiles().of(bed.name(), channel.name(), channel.kind());
    }

    ChannelState save() {
        return new ChannelState(clock.save(), stages == null ? null : stages.save(), chunkMicros, windowLength, quiet);
    }

    /** Silence is counted afresh: the time that the monitor was away is not the channel's fault. */
    void restore(ChannelState saved) {
        clock.restore(saved.clock());
        chunkMicros = saved.chunkMicros();
        windowLength = saved.windowLength();
        quiet = saved.quiet();
        Track track = clock.track();
        if (track != null && saved.stages() != null) {
            stage(track, saved.stages());
        }
    }
}
