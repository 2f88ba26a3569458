package dev.ritmo.app.engine;

import dev.ritmo.app.clock.Track;
import dev.ritmo.signal.changes.ChangeDetector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds a channel's change detector from its overlapping windows, so that the detector sees each good sample once. */
final class ChangeFeed implements ChangeSource {

    /** Repair and resampling are less sure at a window's end, so its last samples are taken from the next window. */
    private static final int UNSETTLED = 20;

    private final Profile.Changes settings;
    private final ChangeDetector detector;
    private final double rateHz;
    private final int heldBack;
    private final String basis;

    /** The number, at the analysis rate, of the sample that the detector expects next. */
    private long next;

    private ChangeFeed(Profile profile, Profile.Changes settings, double rateHz) {
        this.settings = settings;
        this.detector = settings.detector(rateHz);
        this.rateHz = rateHz;
        this.heldBack =
                (int) Math.min(UNSETTLED, rateHz * (double) (profile.windowMicros() - profile.hopMicros()) / 2e6);
        this.basis = rateHz + " " + settings.alphabet() + " " + settings.halfMicros();
    }

    /** Returns null if the profile detects no changes, or if at this rate a half-window cannot hold a histogram. */
    static @Nullable ChangeFeed of(Profile profile, double rateHz) {
        Profile.Changes settings = profile.changes();
        try {
            return settings == null ? null : new ChangeFeed(profile, settings, rateHz);
        } catch (IllegalArgumentException unsuitableRate) {
            return null;
        }
    }

    /** Takes a window whose first sample has the number {@code first}. A poor one counts as a gap. */
    List<Report.Found> add(Track track, long first, Method.Result window) {
        if (window.quality().poor() || first > next) {
            detector.add(Double.NaN);
            next = first;
        }
        List<Report.Found> found = new ArrayList<>();
        long end = window.quality().poor() ? first : first + window.samples().length - heldBack;
        while (next < end) {
            ChangeDetector.Change change = detector.add(window.samples()[(int) (next++ - first)]);
            if (change != null) {
                long at = track.originMicros() + Math.round((double) (next - change.samplesAgo()) * 1e6 / rateHz);
                found.add(new Report.Found(
                        track.channel().name(),
                        at,
                        settings.halfMicros() / 2,
                        change.divergence(),
                        change.threshold()));
            }
        }
        return found;
    }

    @Override
    public ChangeDetector detector() {
        return detector;
    }

    @Override
    public Saved save() {
        return new Saved(basis, next, detector.save());
    }

    @Override
    public void restore(Saved saved) {
        if (saved.basis().equals(basis)) {
            next = saved.next();
            detector.restore(saved.detector());
        }
    }
}
