package dev.ritmo.lab.shipped;

import dev.ritmo.app.beats.BeatDetector;
import dev.ritmo.app.beats.BeatLabels;
import dev.ritmo.app.beats.BeatTrain;
import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.CleanSignal;
import dev.ritmo.app.conditioning.Conditioner;
import dev.ritmo.app.leads.LeadMonitor;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.beats.LeadTracker;
import dev.ritmo.signal.series.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a recording's ECG through the monitor's own stages as far as its beats, and keeps the features of each. */
final class BeatFeatures {

    /** A beat that the shipped model would score. */
    record Found(double seconds, double[] features) {}

    /** One lead's stages. */
    private record Lead(String name, double[] samples, Track track, Conditioner conditioner, LeadMonitor monitor) {

        static Lead of(Channel channel, double[] samples) {
            int memory = (int) (channel.rateHz() * (LeadTracker.SECONDS_NEEDED + 1));
            Track track = new Track(channel, 0, memory);
            Conditioner conditioner = new Conditioner(track, new Conditioner.Settings(true, true), memory);
            CleanSignal signal =
                    CleanSignal.resampled(conditioner, channel.rateHz(), Envelope.RATE_HZ, LeadMonitor.MEMORY_MICROS);
            return new Lead(
                    channel.name(),
                    samples,
                    track,
                    conditioner,
                    new LeadMonitor(track, conditioner, signal, LeadMonitor.NEW));
        }

        /** Adds the next second from a start in the samples, and says whether there was one. */
        boolean advance(int first) {
            if (first + conditioner.dueCount() > samples.length) {
                return false;
            }
            while (track.count() < conditioner.dueCount()) {
                track.add(samples[first + (int) track.count()]);
            }
            conditioner.catchUp();
            return true;
        }
    }

    private BeatFeatures() {}

    /** Returns the beats between two whole seconds of a recording, as a monitor that began at the first would find them. */
    static List<Found> in(Path file, int fromSecond, int toSecond) {
        List<Lead> leads = new ArrayList<>();
        try (Recording recording = Recording.open(file, Recording.Options.NONE, warning -> {})) {
            double rateHz = recording.channels().get(0).rateHz();
            List<double[]> samples = recording.readUpTo((int) (toSecond * rateHz));
            for (int i = 0; i < samples.size(); i++) {
                if (recording.channels().get(i).kind() == Kind.ECG) {
                    leads.add(Lead.of(recording.channels().get(i), samples.get(i)));
                }
            }
        }
        List<Found> found = new ArrayList<>();
        BeatDetector detector = BeatDetector.start(
                "", new Track(BeatTrain.channel("RR"), 0, 1), new BeatLabels(BeatLabels.NEW, (atMicros, beat) -> {
                    found.add(new Found(fromSecond + (double) atMicros / Micros.SECOND, beat.features()));
                    return 0;
                }));
        boolean more = !leads.isEmpty();
        for (long second = 1; more; second++) {
            for (Lead lead : leads) {
                long offsetMicros = second * Micros.SECOND;
                more &= lead.advance((int) (fromSecond * lead.track().channel().rateHz()));
                if (more && second >= LeadTracker.ENVELOPE_SECONDS) {
                    detector.offer(
                            lead.name(), Scratch.during(() -> lead.monitor().read(offsetMicros, false)));
                }
            }
            detector.advance(!more, () -> {});
        }
        return found;
    }
}
