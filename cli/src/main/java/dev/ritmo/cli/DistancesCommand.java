package dev.ritmo.cli;

import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.DistanceStudy;
import dev.ritmo.lab.studies.Specimen;
import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.words.Alphabet;
import dev.ritmo.signal.words.FallWords;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "distances",
        description = "The Jensen-Shannon divergence between every two signals, and whether it is significant.")
final class DistancesCommand extends PagedStudy {
    private static final int MOST_SAMPLES = 1_000_000;
    private static final int MOST_SIGNALS = 250;
    private static final int SAMPLES_A_WORD = 5;
    private static final int LONGEST_USUAL_WORD = 8;

    enum Words {
        FALLS,
        ORDINAL
    }

    @Parameters(
            paramLabel = "PATH",
            arity = "0..*",
            description = "A folder of records, or a recording. Each channel is a signal.")
    private List<Path> paths = List.of();

    @Option(
            names = "--source",
            split = ",",
            paramLabel = "NAME",
            description = StudyCommand.SOURCES + " Default with no PATH: every map, and five noises.")
    private List<Generator> sources = new ArrayList<>();

    @Option(names = "--samples", paramLabel = "N", description = "The most to take of each signal. Default: 1000000.")
    private int samples = MOST_SAMPLES;

    @Option(names = "--pieces", paramLabel = "N", description = "How many each signal is cut into. Default: 10.")
    private int pieces = 10;

    @Option(names = "--alphabet", paramLabel = "NAME", description = "falls or ordinal. Default: falls.")
    private Words words = Words.FALLS;

    @Option(
            names = "--d",
            paramLabel = "D",
            description = "A word's length. Default: the longest, up to 8, for which a piece has 5 samples a word.")
    private @Nullable Integer d;

    @Option(names = "--tau", paramLabel = "TAU", description = "Its lag, in samples. Default: 1.")
    private int tau = 1;

    @Override
    Work prepare(LabOptions lab, Workbench bench) throws InterruptedException {
        lab.require(samples >= 100 && samples <= MOST_SAMPLES, "--samples must be from 100 to " + MOST_SAMPLES);
        lab.require(pieces >= 3 && pieces <= 30, "--pieces must be from 3 to 30");
        lab.require(tau >= 1 && tau <= 1000, "--tau must be from 1 to 1000");
        lab.require(
                d == null || (words == Words.FALLS ? d >= 1 && d <= 12 : d >= 2 && d <= 7),
                "--d must be from 1 to 12 for falls, and from 2 to 7 for ordinal");

        List<Generator> generators = sources.isEmpty() && paths.isEmpty() ? StudyCommand.mapsAndNoises() : sources;
        List<Specimen> recorded = new ArrayList<>();
        for (Path record : StudyCommand.records(paths)) {
            recorded.addAll(Specimen.of(bench, record, samples, ""));
            lab.require(recorded.size() <= MOST_SIGNALS, "there may be at most " + MOST_SIGNALS + " signals");
        }
        int count = recorded.size() + generators.size();
        lab.require(
                count >= 2 && count <= MOST_SIGNALS,
                "there must be 2 to " + MOST_SIGNALS + " signals, and there are " + count);
        int length = recorded.stream()
                .mapToInt(specimen -> specimen.samples().length)
                .min()
                .orElse(samples);
        DistanceStudy study = new DistanceStudy(alphabet(length / pieces), pieces, length / pieces);
        lab.require(
                study.pieceLength()
                        >= study.alphabet().span() + study.alphabet().size(),
                "the shortest signal has " + length + " samples, which is too few for " + pieces
                        + " pieces and words of " + study.alphabet());

        return () -> study.run(
                bench.map(
                        IntStream.range(0, count).boxed().toList(),
                        i -> study.spell(
                                i < recorded.size()
                                        ? recorded.get(i)
                                        : Specimen.of(generators.get(i - recorded.size()), length, lab.seed(), i))),
                bench);
    }

    private Alphabet alphabet(int pieceLength) {
        IntFunction<Alphabet> ofLength =
                length -> words == Words.FALLS ? FallWords.of(length, tau) : OrdinalPatterns.of(length, tau);
        return ofLength.apply(
                d != null
                        ? d
                        : IntStream.rangeClosed(3, LONGEST_USUAL_WORD)
                                .filter(length ->
                                        SAMPLES_A_WORD * ofLength.apply(length).size() <= pieceLength)
                                .max()
                                .orElse(2));
    }
}
