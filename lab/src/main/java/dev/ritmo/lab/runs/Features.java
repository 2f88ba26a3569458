package dev.ritmo.lab.runs;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.measures.Measure;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some measures of the windows of one kind of channel, just as the monitor would take them. Windows that overlap by
 * more than nine tenths add little, so the hop is at least a tenth of the window.
 */
public record Features(Kind kind, List<Measure> measures) {
    /**
     * One window, in seconds from its recording's start.
     *
     * @param point the measures in order, or null if the window is poor or one is undefined
     * @param reasons why each measure that is undefined is so
     */
    public record Sample(
            double start, double end, double @Nullable [] point, boolean poor, Map<String, String> reasons) {
        /** Says why there is no point. */
        public String reason() {
            return poor
                    ? "poor"
                    : reasons.entrySet().stream()
                            .map(entry -> entry.getKey() + " " + entry.getValue())
                            .findFirst()
                            .orElse("");
        }
    }

    /** The windows of a record, and the profiles that they had. */
    public record Run(List<Sample> samples, List<Profile> profiles) {}

    private static final int MOST_WINDOWS_OVERLAPPING = 10;

    /** Returns RR if a measure needs beats, and otherwise the kind that most of a record's channels have. */
    public static Kind usualKind(Workbench bench, Path record, List<Measure> measures) {
        if (measures.stream().anyMatch(measure -> !measure.input().suits(false))) {
            return Kind.RR;
        }
        try (Recording recording = bench.open(record)) {
            List<Kind> kinds = recording.channels().stream().map(Channel::kind).toList();
            return Collections.max(kinds, Comparator.comparingInt(each -> Collections.frequency(kinds, each)));
        }
    }

    /** Runs a record through the engine. */
    public Run of(Workbench bench, Path record) {
        EngineSettings usual = bench.settings();
        IdentityHashMap<Profile, Profile> amended = new IdentityHashMap<>();
        List<Profile> profiles = new ArrayList<>();
        EngineSettings settings = new EngineSettings(
                (bed, channel, ofChannel) ->
                        amended.computeIfAbsent(usual.profiles().of(bed, channel, ofChannel), profile -> {
                            if (ofChannel != kind) {
                                return profile.measuring(List.of(), profile.hopMicros(), kind == Kind.RR);
                            }
                            profiles.add(profile);
                            return profile.measuring(
                                    measures,
                                    Math.max(profile.hopMicros(), profile.windowMicros() / MOST_WINDOWS_OVERLAPPING),
                                    false);
                        }),
                usual.clock(),
                usual.forgetAfterMicros());
        List<Sample> samples = new ArrayList<>();
        try (Recording recording = bench.open(record)) {
            new Analysis(recording.file(), settings, event -> {
                        if (event instanceof MeasuresEvent window && window.kind() == kind) {
                            samples.add(sample(window));
                        }
                    })
                    .run(recording.frames(Instant.EPOCH, Analysis.FRAME_LENGTH), () -> true)
                    .forEach(bench.warnings());
        }
        return new Run(samples, profiles);
    }

    /** Returns the same without the measures that most good windows of a record lack, unless that is all of them. */
    public Features usableIn(Workbench bench, Path record) {
        List<Sample> good = of(bench, record).samples().stream()
                .filter(sample -> !sample.poor())
                .toList();
        List<Measure> usable = measures.stream()
                .filter(measure -> 2
                                * good.stream()
                                        .filter(sample -> sample.reasons().containsKey(measure.key()))
                                        .count()
                        <= good.size())
                .toList();
        return usable.isEmpty() ? this : new Features(kind, usable);
    }

    private static Sample sample(MeasuresEvent window) {
        boolean whole = !window.quality().poor() && window.reasons().isEmpty();
        return new Sample(
                (double) Micros.of(window.start()) / Micros.SECOND,
                (double) Micros.of(window.end()) / Micros.SECOND,
                whole
                        ? window.values().values().stream()
                                .mapToDouble(value -> Objects.requireNonNull(value))
                                .toArray()
                        : null,
                window.quality().poor(),
                window.reasons());
    }
}
