package dev.ritmo.cli;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.damage.Damage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options that damage recordings before the engine or a broker gets them. */
final class DamageOptions {

    private static final int LONGEST_INVALID_RUN = 8;
    private static final double USUAL_HUM_SIZE = 0.5;
    private static final Duration USUAL_LEAD_OFF_BY = Duration.ofMinutes(1);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--spikes",
            split = ",",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "Add spikes to this share of the samples, such as 0.05 or 5%%.")
    private List<Double> spikes = new ArrayList<>();

    @Option(
            names = "--lost-frames",
            split = ",",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "Lose this share of the 250 ms frames that a gateway would send.")
    private List<Double> lostFrames = new ArrayList<>();

    @Option(
            names = "--invalid-samples",
            split = ",",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "Make this share of the samples invalid, singly and in runs of up to 8.")
    private List<Double> invalidSamples = new ArrayList<>();

    @Option(
            names = "--lead-off",
            split = ",",
            paramLabel = "STYLE",
            converter = Converters.OffStyles.class,
            description = "Take off one of several ECG or EEG leads: flat, rail, invalid or hum.")
    private List<Damage.OffStyle> leadOff = new ArrayList<>();

    @Option(
            names = "--lead-off-by",
            paramLabel = "TIME",
            description = "The lead comes off between a quarter of this time and all of it. Default: 1m.")
    private @Nullable Duration leadOffBy;

    @Option(
            names = "--hum",
            split = ",",
            paramLabel = "HZ",
            converter = Converters.Mains.class,
            description = "Add mains hum to the ECG and EEG: 50 or 60.")
    private List<Double> hum = new ArrayList<>();

    @Option(
            names = "--hum-size",
            paramLabel = "X",
            converter = Converters.HumSize.class,
            description = "The hum from peak to peak, over the lead's usual range. Default: 0.5.")
    private @Nullable Double humSize;

    @Option(
            names = "--skew",
            split = ",",
            arity = "0..1",
            fallbackValue = "150ms",
            paramLabel = "TIME",
            description = "Stamp one of several ECG or EEG leads this much late. With no time: 150ms.")
    private List<String> skew = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same damage. Default: 1.")
    private long seed = 1;

    long seed() {
        return seed;
    }

    /** Returns a damage for each value that was given. */
    List<Damage> each() {
        return byOption().stream().flatMap(List::stream).toList();
    }

    /** Returns all the damage as one. */
    Damage together() {
        for (List<Damage> values : byOption()) {
            require(
                    values.size() < 2,
                    "give each kind of damage one value, or compare " + values + " with ritmo evaluate --each");
        }
        return each().stream().reduce(Damage.NONE, Damage::and);
    }

    /** Returns what gives a recording's damaged frames. The options are checked at once. */
    Framing framing() {
        Damage damage = together();
        return (recording, start, frameLength) ->
                damage.applyTo(recording.frames(start, frameLength), Recording.nameOf(recording.file()), seed);
    }

    private List<List<Damage>> byOption() {
        require(humSize == null || !hum.isEmpty(), "--hum-size needs --hum");
        require(leadOffBy == null || !leadOff.isEmpty(), "--lead-off-by needs --lead-off");
        return List.of(
                shares(spikes, Damage::spikes),
                shares(lostFrames, Damage::lostFrames),
                shares(invalidSamples, share -> Damage.invalidSamples(share, LONGEST_INVALID_RUN)),
                all(leadOff, style -> Damage.leadOff(style, Objects.requireNonNullElse(leadOffBy, USUAL_LEAD_OFF_BY))),
                all(hum, hz -> Damage.hum(hz, Objects.requireNonNullElse(humSize, USUAL_HUM_SIZE))),
                all(skew, this::skewOf));
    }

    /** The time is read here because picocli would take an optional value that it cannot convert for a file's name. */
    private Damage skewOf(String time) {
        try {
            return Damage.skew(Converters.duration(time));
        } catch (TypeConversionException e) {
            throw new ParameterException(spec.commandLine(), "--skew: " + e.getMessage(), e);
        }
    }

    private static List<Damage> shares(List<Double> shares, Function<Double, Damage> kind) {
        return all(shares.stream().filter(share -> share > 0).toList(), kind);
    }

    private static <T> List<Damage> all(List<T> values, Function<T, Damage> kind) {
        return values.stream().distinct().map(kind).toList();
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }

    /** Cuts a recording into frames. */
    interface Framing {
        FrameSource frames(Recording recording, Instant start, Duration frameLength);
    }
}
