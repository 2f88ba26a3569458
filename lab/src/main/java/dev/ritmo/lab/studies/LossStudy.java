package dev.ritmo.lab.studies;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.damage.Damage;
import dev.ritmo.lab.findings.Exhibit;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Plot;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.Analysis;
import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.series.Quantiles;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What lost frames and lost samples do to the measures. Each record goes through the monitor's engine clean and then
 * with each loss, and every window is held against the clean window of the same time.
 *
 * @param shares the shares to lose, in rising order
 */
public record LossStudy(List<Path> records, List<Measure> measures, List<Double> shares, long seed) {

    private record Loss(String name, DoubleFunction<Damage> damage) {}

    private static final List<Loss> LOSSES = List.of(
            new Loss("frames", Damage::lostFrames), new Loss("samples", share -> Damage.invalidSamples(share, 1)));

    private record Place(String bed, String channel, Instant end) {}

    /** A window that has a value for every measure. */
    private record Reading(double[] values, boolean poor) {}

    /**
     * The windows that count, under one loss.
     *
     * @param windows how many were good and had values in the clean run
     * @param errors the absolute error of each measure, in each of those that still has values
     * @param good how many of those are still not poor
     */
    private record Tally(int windows, List<double[]> errors, int good) {
        static Tally sum(List<Tally> parts) {
            return new Tally(
                    parts.stream().mapToInt(Tally::windows).sum(),
                    parts.stream().flatMap(part -> part.errors.stream()).toList(),
                    parts.stream().mapToInt(Tally::good).sum());
        }

        double withValuesShare() {
            return (double) errors.size() / windows;
        }

        double goodShare() {
            return (double) good / windows;
        }

        double medianError(int measure) {
            return errors.isEmpty()
                    ? Double.NaN
                    : Quantiles.median(
                            errors.stream().mapToDouble(each -> each[measure]).toArray());
        }
    }

    /**
     * Runs it.
     *
     * @throws RecordingException if no clean window is good and has all the measures
     */
    public Findings run(Workbench bench) throws InterruptedException {
        List<Damage> damages = LOSSES.stream()
                .flatMap(loss -> shares.stream().map(loss.damage()::apply))
                .toList();
        List<List<Tally>> byRecord = bench.map(records, record -> tallies(bench, record, damages));
        List<Tally> totals = new ArrayList<>();
        for (int i = 0; i < damages.size(); i++) {
            int damage = i;
            totals.add(Tally.sum(byRecord.stream().map(its -> its.get(damage)).toList()));
        }
        if (totals.get(0).windows() == 0) {
            throw new RecordingException(
                    records.get(0), "no window of the recordings is good and has all the measures, even with no loss");
        }
        Sheet sheet = sheet(totals);
        return new Findings(
                        "Loss",
                        String.format(
                                Locale.ROOT,
                                "%d good windows of %d recordings, through the monitor's engine, with seed %d.",
                                totals.get(0).windows(),
                                records.size(),
                                seed))
                .headline(sheet)
                .section(
                        "Windows",
                        "Frames of 250 ms are lost on all channels at once, and samples one at a time. Rules judge only"
                                + " a good window, which is one that has values and is not marked poor.",
                        List.of(
                                plot("With values", "% of windows", totals, tally -> 100 * tally.withValuesShare()),
                                plot("Good", "% of windows", totals, tally -> 100 * tally.goodShare())))
                .section(
                        "Error",
                        "The median absolute difference from the clean window, over the windows that have values.",
                        errorPlots(totals))
                .section("Figures", "Shares are fractions. Under each measure is its median error.", List.of(sheet));
    }

    private List<Tally> tallies(Workbench bench, Path record, List<Damage> damages) {
        Map<Place, Reading> clean = read(bench, record, Damage.NONE, bench.warnings());
        clean.values().removeIf(Reading::poor);
        return damages.stream()
                .map(damage -> tally(clean, read(bench, record, damage, warning -> {})))
                .toList();
    }

    private static Tally tally(Map<Place, Reading> clean, Map<Place, Reading> damaged) {
        List<double[]> errors = new ArrayList<>();
        int good = 0;
        for (Map.Entry<Place, Reading> window : clean.entrySet()) {
            Reading reading = damaged.get(window.getKey());
            if (reading != null) {
                double[] error = new double[reading.values().length];
                Arrays.setAll(
                        error,
                        k -> Math.abs(reading.values()[k] - window.getValue().values()[k]));
                errors.add(error);
                good += reading.poor() ? 0 : 1;
            }
        }
        return new Tally(clean.size(), errors, good);
    }

    private Map<Place, Reading> read(Workbench bench, Path record, Damage damage, Consumer<String> warnings) {
        Map<Place, Reading> readings = new HashMap<>();
        Analysis analysis = new Analysis(record, measuring(bench.settings()), event -> {
            if (event instanceof MeasuresEvent window) {
                double[] values = measures.stream()
                        .mapToDouble(measure ->
                                Objects.requireNonNullElse(window.values().get(measure.key()), Double.NaN))
                        .toArray();
                if (Arrays.stream(values).allMatch(Double::isFinite)) {
                    readings.put(
                            new Place(window.bed(), window.channel(), window.end()),
                            new Reading(values, window.quality().poor()));
                }
            }
        });
        try (Recording recording = Recording.open(RecordFiles.signalOf(record), bench.reading(), warnings)) {
            FrameSource frames = recording.frames(Instant.EPOCH, Analysis.FRAME_LENGTH);
            analysis.run(damage.applyTo(frames, Recording.nameOf(record), seed), () -> true)
                    .forEach(warnings);
        }
        return readings;
    }

    /** The same windows, repair and limits of quality, with just the measures under study. */
    private EngineSettings measuring(EngineSettings usual) {
        IdentityHashMap<Profile, Profile> amended = new IdentityHashMap<>();
        return new EngineSettings(
                (bed, channel, kind) -> amended.computeIfAbsent(
                        usual.profiles().of(bed, channel, kind),
                        profile -> profile.measuring(measures, profile.hopMicros(), false)),
                usual.clock(),
                usual.forgetAfterMicros());
    }

    private Sheet sheet(List<Tally> totals) {
        Sheet sheet = Sheet.of(
                "loss",
                Stream.concat(
                                Stream.of("lost", "share", "withValues", "good"),
                                measures.stream().map(Measure::key))
                        .toArray(String[]::new));
        for (int i = 0; i < totals.size(); i++) {
            Tally tally = totals.get(i);
            List<Object> row = new ArrayList<>(List.of(
                    LOSSES.get(i / shares.size()).name(),
                    shares.get(i % shares.size()),
                    tally.withValuesShare(),
                    tally.goodShare()));
            for (int k = 0; k < measures.size(); k++) {
                row.add(tally.medianError(k));
            }
            sheet.add(row.toArray());
        }
        return sheet;
    }

    private List<Exhibit> errorPlots(List<Tally> totals) {
        return measures.stream()
                .<Exhibit>map(measure -> plot(
                        measure.key(), "Median error", totals, tally -> tally.medianError(measures.indexOf(measure))))
                .toList();
    }

    private Plot plot(String title, String axis, List<Tally> totals, ToDoubleFunction<Tally> figure) {
        Plot plot = new Plot(title, "Lost, %", axis).sized(300, 200);
        for (int i = 0; i < LOSSES.size(); i++) {
            plot.add(
                    LOSSES.get(i).name(),
                    Plot.Style.MARKED_LINE,
                    i,
                    shares.stream().mapToDouble(share -> 100 * share).toArray(),
                    totals.subList(i * shares.size(), (i + 1) * shares.size()).stream()
                            .mapToDouble(figure)
                            .toArray());
        }
        return plot;
    }
}
