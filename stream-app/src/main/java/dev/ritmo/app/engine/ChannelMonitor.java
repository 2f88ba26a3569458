package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.clock.SampleClock;
import dev.ritmo.app.clock.Track;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel of a bed: its sample clock, the windows on its track, and how long it has been silent. */
final class ChannelMonitor implements SampleClock.Sink {

    /** What a channel needs of its bed. */
    interface Bed {
        String name();

        /** The channel has samples from the head of its track on. */
        void hear(Track track);

        void restarted(Track track, String cause, boolean newUnit);

        void report(Report report);

        void repeated();

        void refuse(long frame, Refusal cause, String detail);
    }

    record Saved(
            SampleClock.Saved clock,
            Windows.@Nullable Saved windows,
            long chunkMicros,
            int windowLength,
            boolean quiet) {}

    /** How far a channel may trail the others of its bed, beyond the grace period and its own framing. */
    private static final long SKEW_MICROS = 3 * Micros.SECOND;

    /** How long an overdue frame is waited for, by the wall clock. */
    private static final long PATIENCE_MICROS = 10 * Micros.SECOND;

    private final Bed bed;
    private final EngineSettings settings;
    private final SampleClock clock;
    private @Nullable Windows windows;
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
        windowLength = memory(chunk.channel());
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

    Optional<Heart.Sighting> lastSighting() {
        return windows == null ? Optional.empty() : windows.lastSighting();
    }

    boolean isLead() {
        Track track = clock.track();
        return track != null && track.channel().kind() == Kind.ECG;
    }

    /** Says whether it is a lead, but one in which its profile seeks no beats. */
    boolean hidesBeats() {
        Track track = clock.track();
        return track != null && isLead() && !LeadFeed.isWanted(profile(track.channel()));
    }

    boolean detectsChanges() {
        return windows != null && windows.detectsChanges() && !quiet;
    }

    /** Says whether this channel will report up to that time, and is near enough to the reporter to be waited for. */
    boolean isAwaited(long reportMicros, long reporterHeadMicros) {
        return windows != null
                && !quiet
                && windows.nextEndMicros() <= reportMicros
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
        return (int) Windows.length(profile(channel), channel.rateHz());
    }

    @Override
    public void started(Track track, @Nullable String cause) {
        MeasuresEvent.Restart restart = null;
        if (cause != null) {
            restart = new MeasuresEvent.Restart(cause, Micros.toInstant(track.firstMicros()));
            bed.restarted(
                    track,
                    cause,
                    windows != null && !windows.unit().equals(track.channel().unit()));
        }
        windows = new Windows(bed.name(), track, profile(track.channel()), restart);
    }

    @Override
    public void heard(Track track) {
        heard = true;
        quiet = false;
        bed.hear(track);
    }

    @Override
    public void grew(Track track) {
        if (windows != null && windows.isDue()) {
            windows.cutDue(bed::report);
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

    Saved save() {
        return new Saved(clock.save(), windows == null ? null : windows.save(), chunkMicros, windowLength, quiet);
    }

    /** Silence is counted afresh: the time that the monitor was away is not the channel's fault. */
    void restore(Saved saved) {
        clock.restore(saved.clock());
        chunkMicros = saved.chunkMicros();
        windowLength = saved.windowLength();
        quiet = saved.quiet();
        Track track = clock.track();
        if (track != null && saved.windows() != null) {
            windows = new Windows(bed.name(), track, profile(track.channel()), null);
            windows.restore(saved.windows());
        }
    }
}
