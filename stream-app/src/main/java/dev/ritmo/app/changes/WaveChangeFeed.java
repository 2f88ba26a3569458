package dev.ritmo.app.changes;

import dev.ritmo.app.clock.Track;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.state.StagesState;
import dev.ritmo.signal.changes.ChangeDetector;
import dev.ritmo.signal.words.Alphabet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a waveform's change detector from its overlapping windows, so that the detector sees each good sample once.
 *
 * <p>A short gap is left out, and the signal after it is lifted to join on without a step. So lost time is never a
 * change, and does not hide one. A poor window empties the detector.
 */
public final class WaveChangeFeed implements ChangeSource {

    /** Repair and resampling are less sure at a window's end, so its last samples are taken from the next window. */
    private static final int UNSETTLED = 20;

    /** A change is reported within three half-windows of signal, which can have taken up to twice as long. */
    private static final int HALVES_REMEMBERED = 6;

    private final ChangeDetector detector;
    private final double rateHz;
    private final long halfMicros;
    private final int heldBack;
    private final String basis;
    private final List<StagesState.Join> joins = new ArrayList<>();

    /** The number, at the analysis rate, of the sample that the detector expects next. */
    private long next;

    private double lift;

    /** The last sample that was fed, or NaN if the detector has been emptied since. */
    private double last = Double.NaN;

    /**
     * Creates the feed of a detector with that alphabet and half-window.
     *
     * @param overlapMicros how much each window shares with the next
     */
    public WaveChangeFeed(
            ChangeDetector detector, Alphabet alphabet, long halfMicros, double rateHz, long overlapMicros) {
        this.detector = detector;
        this.rateHz = rateHz;
        this.halfMicros = halfMicros;
        this.heldBack = (int) Math.min(UNSETTLED, rateHz * (double) overlapMicros / 2e6);
        this.basis = rateHz + " " + alphabet + " " + halfMicros;
    }

    /** Takes a window whose first sample has the number {@code first}, and returns the changes that it confirms. */
    public List<Report.Change> add(Track track, long first, double[] samples, boolean poor) {
        if (poor || first > next) {
            detector.add(Double.NaN);
            last = Double.NaN;
            lift = 0;
            joins.clear();
            next = first;
        }
        List<Report.Change> found = new ArrayList<>();
        long end = poor ? first : first + samples.length - heldBack;
        for (; next < end; next++) {
            ChangeDetector.Change change = feed(samples[(int) (next - first)]);
            if (change != null) {
                long at = track.originMicros() + Math.round((double) numberOf(change.samplesAgo()) * 1e6 / rateHz);
                found.add(new Report.Change(
                        track.channel().name(), at, halfMicros / 2, change.divergence(), change.threshold()));
            }
        }
        joins.removeIf(join -> (double) (next - join.to()) * 1e6 / rateHz > (double) (HALVES_REMEMBERED * halfMicros));
        return found;
    }

    private ChangeDetector.@Nullable Change feed(double sample) {
        boolean inGap = !joins.isEmpty() && joins.get(joins.size() - 1).to() > next;
        if (Double.isNaN(sample)) {
            // The join takes in the next sample too, which only shows how far to lift those after it.
            long from = inGap ? joins.remove(joins.size() - 1).from() : next;
            joins.add(new StagesState.Join(from, next + 2));
            return null;
        }
        if (inGap) {
            lift = Double.isNaN(last) ? 0 : last - sample;
            return null;
        }
        last = sample + lift;
        return detector.add(last);
    }

    /** The number of the oldest of the last so many samples that were fed. */
    private long numberOf(int samplesAgo) {
        long number = next + 1 - samplesAgo;
        for (int i = joins.size() - 1; i >= 0 && joins.get(i).to() > number; i--) {
            number -= joins.get(i).to() - joins.get(i).from();
        }
        return number;
    }

    @Override
    public ChangeDetector detector() {
        return detector;
    }

    @Override
    public StagesState.Changes save() {
        return new StagesState.Changes(basis, next, detector.save(), joins, lift);
    }

    @Override
    public void restore(StagesState.Changes saved) {
        if (saved.basis().equals(basis)) {
            next = saved.next();
            detector.restore(saved.detector());
            joins.addAll(saved.joins());
            lift = saved.lift();
            double[] fed = saved.detector().samples();
            last = fed.length == 0 ? Double.NaN : fed[fed.length - 1];
        }
    }
}
