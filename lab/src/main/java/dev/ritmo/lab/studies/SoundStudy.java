package dev.ritmo.lab.studies;

import dev.ritmo.app.engine.Profile;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.recordings.StateTable;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Plot;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.resampling.Resampler;
import dev.ritmo.signal.sounds.HeartSounds;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Scores the segmentation of heart sounds against labels in CirCor's form. Only labelled time counts. A sound is found
 * if one of its kind has its middle within 60 ms.
 */
public final class SoundStudy {
    private static final double TOLERANCE_SECONDS = 0.06;
    private static final double STEP_SECONDS = 0.005;
    private static final int MOST_SAMPLES = 10_000_000;
    private static final double SHOWN_SECONDS = 4;

    /** Counts of sounds, and of steps of labelled time. */
    private record Tally(long labelled, long found, long matched, long steps, long agreed) {
        static final Tally NONE = new Tally(0, 0, 0, 0, 0);

        Tally plus(Tally other) {
            return new Tally(
                    labelled + other.labelled,
                    found + other.found,
                    matched + other.matched,
                    steps + other.steps,
                    agreed + other.agreed);
        }

        double f1() {
            return 2.0 * matched / (labelled + found);
        }

        void addTo(Sheet sheet, String name) {
            sheet.add(
                    name,
                    labelled,
                    (double) matched / labelled,
                    (double) matched / found,
                    f1(),
                    (double) agreed / steps);
        }
    }

    private record Outcome(String name, Tally whole, Tally windowed, Plot picture) {}

    private SoundStudy() {}

    /** Scores the first channel of each record, which has its labels beside it as {@code .tsv}. */
    public static Findings run(List<Path> records, Workbench bench) throws InterruptedException {
        List<Outcome> outcomes = bench.map(records, record -> score(record, bench));
        Function<String, Sheet> sheet =
                name -> Sheet.of(name, name, "sounds", "sensitivity", "predictivity", "f1", "timeInTheRightState");
        Sheet total = sheet.apply("segmented");
        outcomes.stream().map(Outcome::whole).reduce(Tally.NONE, Tally::plus).addTo(total, "whole");
        outcomes.stream().map(Outcome::windowed).reduce(Tally.NONE, Tally::plus).addTo(total, "in windows");
        Sheet each = sheet.apply("record");
        outcomes.forEach(outcome -> outcome.whole().addTo(each, outcome.name()));
        List<Outcome> ranked = outcomes.stream()
                .sorted(Comparator.comparingDouble(outcome -> -outcome.whole().f1()))
                .toList();
        return new Findings(
                        "Heart sounds",
                        records.size()
                                + " recordings. S1 and S2 must be told apart, and be within 60 ms of their labels.")
                .headline(total)
                .detail(each)
                .section("Segmentation", "Each recording whole, and in the windows of its profile.", List.of(total))
                .section(
                        "The best, the median and the worst",
                        "Labels are above the wave, and what was found is below.",
                        IntStream.of(0, ranked.size() / 2, ranked.size() - 1)
                                .distinct()
                                .mapToObj(i -> ranked.get(i).picture())
                                .toList())
                .section("Each recording", "", List.of(each));
    }

    private static Outcome score(Path record, Workbench bench) {
        List<StateTable.Stretch> labels = StateTable.read(RecordFiles.beside(record, "tsv"));
        try (Recording recording = bench.open(record)) {
            Channel channel = recording.channels().get(0);
            Profile profile = bench.settings().profiles().of(Recording.nameOf(record), channel.name(), Kind.PCG);
            double[] raw = recording.readUpTo(MOST_SAMPLES, 4L * MOST_SAMPLES).get(0);
            if (channel.listsIntervals() || raw.length < channel.rateHz() || raw.length == MOST_SAMPLES) {
                throw new RecordingException(
                        record, "it must be a waveform of at least a second, and under " + MOST_SAMPLES + " samples");
            }
            double rateHz = profile.analysisRateHz(channel.rateHz());
            double[] wave = Resampler.between(channel.rateHz(), rateHz)
                    .resample(raw, 0, (int) (raw.length * rateHz / channel.rateHz()));
            List<HeartSounds.Sound> sounds = HeartSounds.find(wave, rateHz);
            int window = (int) (rateHz * (double) profile.windowMicros() / Micros.SECOND);
            int hop = (int) Math.max(1, rateHz * (double) profile.hopMicros() / Micros.SECOND);
            Tally windowed = IntStream.iterate(0, from -> from + window <= wave.length, from -> from + hop)
                    .mapToObj(from -> tally(
                            HeartSounds.find(Arrays.copyOfRange(wave, from, from + window), rateHz),
                            shifted(labels, from / rateHz, window / rateHz)))
                    .reduce(Tally.NONE, Tally::plus);
            return new Outcome(
                    Recording.nameOf(record),
                    tally(sounds, labels),
                    windowed,
                    picture(Recording.nameOf(record), wave, rateHz, sounds, labels));
        }
    }

    /** The stretches that lie wholly in a window, in seconds from its start. */
    private static List<StateTable.Stretch> shifted(List<StateTable.Stretch> labels, double from, double length) {
        return labels.stream()
                .filter(label -> label.start() >= from && label.end() <= from + length)
                .map(label -> new StateTable.Stretch(label.start() - from, label.end() - from, label.state()))
                .toList();
    }

    private static Tally tally(List<HeartSounds.Sound> sounds, List<StateTable.Stretch> labels) {
        List<StateTable.Stretch> wanted =
                labels.stream().filter(label -> label.state() % 2 == 1).toList();
        long matched = wanted.stream()
                .filter(label -> sounds.stream().anyMatch(sound -> matches(sound, label)))
                .count();
        long wrong = sounds.stream()
                .filter(sound -> wanted.stream().noneMatch(label -> matches(sound, label))
                        && labels.stream()
                                .anyMatch(label -> label.start() <= middle(sound) && middle(sound) < label.end()))
                .count();
        long steps = 0;
        long agreed = 0;
        int next = 0;
        for (StateTable.Stretch label : labels) {
            for (long step = (long) Math.ceil(label.start() / STEP_SECONDS);
                    step * STEP_SECONDS < label.end();
                    step++) {
                while (next < sounds.size() && sounds.get(next).end() <= step * STEP_SECONDS) {
                    next++;
                }
                steps++;
                agreed += stateAt(step * STEP_SECONDS, sounds, next) == label.state() ? 1 : 0;
            }
        }
        return new Tally(wanted.size(), matched + wrong, matched, steps, agreed);
    }

    /** {@code next} is the first sound that has not ended. */
    private static int stateAt(double seconds, List<HeartSounds.Sound> sounds, int next) {
        if (next == sounds.size()) {
            return sounds.isEmpty() ? 0 : sounds.get(next - 1).first() ? 2 : 4;
        }
        HeartSounds.Sound sound = sounds.get(next);
        if (seconds >= sound.start()) {
            return sound.first() ? 1 : 3;
        }
        return sound.first() ? 4 : 2;
    }

    private static boolean matches(HeartSounds.Sound sound, StateTable.Stretch label) {
        return sound.first() == (label.state() == 1)
                && Math.abs(middle(sound) - (label.start() + label.end()) / 2) <= TOLERANCE_SECONDS;
    }

    private static double middle(HeartSounds.Sound sound) {
        return (sound.start() + sound.end()) / 2;
    }

    private static Plot picture(
            String name,
            double[] wave,
            double rateHz,
            List<HeartSounds.Sound> sounds,
            List<StateTable.Stretch> labels) {
        double from = Math.max(
                0,
                Math.min(
                        wave.length / rateHz - SHOWN_SECONDS,
                        labels.isEmpty() ? 0 : Math.floor(labels.get(0).start())));
        int first = (int) (from * rateHz);
        double[] shown = Arrays.copyOfRange(wave, first, Math.min(wave.length, first + (int) (SHOWN_SECONDS * rateHz)));
        double peak = Arrays.stream(shown).map(Math::abs).max().orElseThrow() / 0.8;
        Plot plot = new Plot(name, "Seconds", "Sound")
                .sized(1160, 220)
                .add(
                        "",
                        Plot.Style.LINE,
                        3,
                        IntStream.range(0, shown.length)
                                .mapToDouble(i -> (first + i) / rateHz)
                                .toArray(),
                        Arrays.stream(shown).map(sample -> sample / peak).toArray());
        List<HeartSounds.Sound> labelled = labels.stream()
                .filter(label -> label.state() % 2 == 1)
                .map(label -> new HeartSounds.Sound(label.state() == 1, label.start(), label.end()))
                .toList();
        for (boolean isFirst : new boolean[] {true, false}) {
            for (double level : new double[] {0.9, -0.9}) {
                double[] x = (level > 0 ? labelled : sounds)
                        .stream()
                                .filter(sound -> sound.first() == isFirst
                                        && sound.start() >= from
                                        && sound.end() <= from + SHOWN_SECONDS)
                                .flatMapToDouble(sound -> DoubleStream.of(sound.start(), sound.end(), Double.NaN))
                                .toArray();
                plot.add(
                        level < 0 ? "" : isFirst ? "S1" : "S2",
                        Plot.Style.MARKED_LINE,
                        isFirst ? 0 : 1,
                        x,
                        Arrays.stream(x).map(time -> level).toArray());
            }
        }
        return plot;
    }
}
