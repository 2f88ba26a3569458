package dev.ritmo.app.changes;

import dev.ritmo.app.beats.BeatTrain;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.changes.ChangeDetector;
import dev.ritmo.signal.words.Alphabet;
import java.util.ArrayList;
import java.util.List;

/**
 * Feeds an RR channel's change detector from its overlapping windows, a beat at a time. A half-window has as many beats
 * as its setting has seconds.
 *
 * <p>Words do not see size, and the tiny wanderings of a steady heart make much the same words as fibrillation. So the
 * detector gets a staircase, which moves only when an interval is clearly another.
 */
public final class BeatChangeFeed implements ChangeSource {

    private static final double CLEARLY = 0.08;

    private final long halfMicros;
    private final ChangeDetector detector;
    private final String basis;

    /** The slot after that of the last beat that was fed. */
    private long next;

    private double stair;

    /** Creates the feed of a detector with that alphabet and half-window. */
    public BeatChangeFeed(ChangeDetector detector, Alphabet alphabet, long halfMicros) {
        this.detector = detector;
        this.halfMicros = halfMicros;
        this.basis = "beats " + alphabet + " " + halfMicros;
    }

    /** Takes the window that ends at the track's head. Its last intervals wait for the neighbours that correct them. */
    public List<Report.Change> add(Track track, Beats beats, double[] intervals) {
        List<Report.Change> found = new ArrayList<>();
        for (int i = 0; i < intervals.length - Beats.NEIGHBOURS; i++) {
            long after = track.count() - Math.round(beats.ages()[i] * BeatTrain.RATE_HZ);
            if (after > next) {
                next = after;
                stair = Math.abs(intervals[i] - stair) > CLEARLY * stair ? intervals[i] : stair;
                ChangeDetector.Change change = detector.add(stair);
                if (change != null) {
                    int first = i - change.samplesAgo();
                    double age = first >= 0 ? beats.ages()[first] : beats.ages()[0] - first * intervals[0];
                    found.add(new Report.Change(
                            track.channel().name(),
                            track.headMicros() - Math.round(age * Micros.SECOND),
                            halfMicros / 2,
                            change.divergence(),
                            change.threshold()));
                }
            }
        }
        return found;
    }

    @Override
    public ChangeDetector detector() {
        return detector;
    }

    @Override
    public StagesState.Changes save() {
        return new StagesState.Changes(basis, next, detector.save(), List.of(), 0);
    }

    @Override
    public void restore(StagesState.Changes saved) {
        if (saved.basis().equals(basis)) {
            next = saved.next();
            detector.restore(saved.detector());
            double[] fed = saved.detector().samples();
            stair = fed.length == 0 ? 0 : fed[fed.length - 1];
        }
    }
}
