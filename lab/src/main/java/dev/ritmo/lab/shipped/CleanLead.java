package dev.ritmo.lab.shipped;

import dev.ritmo.app.clock.Track;
import dev.ritmo.app.conditioning.CleanSignal;
import dev.ritmo.app.conditioning.Conditioner;
import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.app.engine.QualityLimits;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.series.Scratch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An ECG lead as the monitor sees it with its default settings: repaired, at the analysis rate, and judged every second.
 *
 * @param samples from the record's start, with NaN where they are missing or were not read
 * @param readable for each second, whether the four before it are good enough to give a rule a verdict
 */
record CleanLead(double[] samples, double rateHz, BitSet readable) {

    static final int SPAN_SECONDS = 4;

    private static final int KEPT_SECONDS = 16;
    private static final EngineSettings SETTINGS = Config.defaults().engine();

    /** Returns a record's leads from one second to another, or to its end. */
    static List<CleanLead> of(Path record, int fromSecond, int toSecond) {
        try (Recording recording = Recording.open(record, Recording.Options.NONE, warning -> {})) {
            List<Channel> channels = recording.channels();
            List<double[]> samples = recording.readUpTo(Integer.MAX_VALUE);
            return IntStream.range(0, channels.size())
                    // The noise records of nstdb do not name their channels as leads.
                    .filter(i -> channels.get(i).kind() == Kind.ECG
                            || channels.stream().noneMatch(any -> any.kind() == Kind.ECG))
                    .mapToObj(i -> of(
                            new Channel("lead", Kind.ECG, "mV", channels.get(i).rateHz()),
                            samples.get(i),
                            fromSecond,
                            toSecond))
                    .toList();
        }
    }

    private static CleanLead of(Channel channel, double[] raw, int fromSecond, int toSecond) {
        Profile profile = SETTINGS.profiles().of("bed", channel.name(), Kind.ECG);
        double deviceHz = channel.rateHz();
        int rateHz = (int) profile.rateHz();
        int memory = (int) (Conditioner.memory(channel) + KEPT_SECONDS * deviceHz);
        Track track = new Track(channel, 0, memory);
        Conditioner conditioner = new Conditioner(track, new Conditioner.Settings(true, true), memory);
        CleanSignal signal = CleanSignal.resampled(conditioner, deviceHz, rateHz, KEPT_SECONDS * Micros.SECOND);
        int end = (int) Math.min(toSecond, raw.length / deviceHz);
        double[] samples = new double[end * rateHz];
        Arrays.fill(samples, Double.NaN);
        BitSet readable = new BitSet();
        int skipped = (int) (fromSecond * deviceHz);
        for (int second = 1; fromSecond + second <= end; second++) {
            while (track.count() < conditioner.dueCount()) {
                track.add(raw[skipped + (int) track.count()]);
            }
            int first = Math.max(0, second - SPAN_SECONDS);
            int last = second;
            Fractions fractions = Scratch.during(() -> {
                conditioner.catchUp();
                double[] recent = signal.read((long) first * rateHz, (long) last * rateHz);
                System.arraycopy(recent, 0, samples, (fromSecond + first) * rateHz, recent.length);
                return conditioner.fractions((long) (first * deviceHz), track.count());
            });
            readable.set(
                    fromSecond + second,
                    second >= SPAN_SECONDS
                            && isGood(fractions, profile.analysis().limits()));
        }
        return new CleanLead(samples, rateHz, readable);
    }

    private static boolean isGood(Fractions of, QualityLimits limits) {
        return of.valid() >= limits.minValidFraction()
                && of.flat() <= limits.maxFlatFraction()
                && of.clipped() <= limits.maxClippedFraction()
                && of.spikes() <= limits.maxSpikeFraction();
    }

    int seconds() {
        return (int) (samples.length / rateHz);
    }

    /** Returns a copy of so many seconds before a time, or of as many as there are. */
    double[] before(double second, double seconds) {
        int to = (int) Math.min(samples.length, Math.round(second * rateHz));
        return Arrays.copyOfRange(samples, (int) Math.max(0, to - Math.round(seconds * rateHz)), to);
    }
}
