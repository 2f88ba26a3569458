package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import dev.ritmo.lab.damage.Damage;
import dev.ritmo.lab.scoring.Comparison;
import dev.ritmo.lab.scoring.Corpus;
import dev.ritmo.lab.scoring.Evaluation;
import dev.ritmo.protocol.frames.Micros;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "evaluate", description = "Score the engine's beats and alerts against labelled recordings.")
final class EvaluateCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "A folder of records, or a recording.")
    private List<Path> paths = List.of();

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "A CSV with the columns record, start, end and label. Default: each folder's episodes.csv.")
    private @Nullable Path labels;

    @Option(
            names = "--rule",
            split = ",",
            paramLabel = "NAME",
            description = "The rules to score. Default: those that a record's labels speak of.")
    private Set<String> rules = new TreeSet<>();

    @Option(names = "--shortest", paramLabel = "TIME", description = "Count only episodes this long. Default: all.")
    private Duration shortest = Duration.ZERO;

    @Option(
            names = "--within",
            paramLabel = "TIME",
            description = "An episode must be alerted this soon after it starts. Default: before its grace is over.")
    private @Nullable Duration within;

    @Option(
            names = "--grace",
            paramLabel = "TIME",
            description = "An alert this soon after an episode's end is about it. Default: 15s.")
    private Duration grace = Duration.ofSeconds(15);

    @Mixin
    private DamageOptions damage = new DamageOptions();

    @Option(
            names = "--each",
            description = "Compare each value of each kind of damage with the clean run. Default: all damage at once.")
    private boolean each;

    @Option(names = "--no-despike", description = "Leave spikes in the waveforms.")
    private boolean keepSpikes;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Threads.class,
            description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--json", description = "Print JSON Lines.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        Config loaded = config.load();
        for (String rule : rules) {
            if (!loaded.ruleNames().contains(rule)) {
                throw new ParameterException(
                        spec.commandLine(),
                        "there is no rule '" + rule + "', only " + String.join(", ", loaded.ruleNames()));
            }
        }
        List<Damage> damages = each || damage.each().isEmpty() ? damage.each() : List.of(damage.together());
        if (each && damages.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "--each needs some damage, such as --lost-frames 1%,5%");
        }
        Evaluation evaluation = new Evaluation(
                keepSpikes ? loaded.engine().withoutRepair() : loaded.engine(),
                loaded.ruleNames(),
                rules,
                reading.options(loaded),
                new Evaluation.Tolerance(
                        seconds(shortest), within == null ? Double.POSITIVE_INFINITY : seconds(within), seconds(grace)),
                0,
                damage.seed());
        reading.progress().label("scored");
        List<Comparison> runs = evaluation.compare(new Corpus(paths, labels), damages, threads, reading.progress());
        // A record's last run has the warnings of them all.
        List<Evaluation.Outcome> outcomes = runs.get(damages.size()).outcomes();
        reading.progress().erase();
        outcomes.forEach(outcome -> outcome.warnings().forEach(reading::warn));
        List<String> faults = outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.fault()))
                .toList();
        faults.forEach(fault -> Ritmo.complain(spec.commandLine(), fault));
        new ScoreSheet(each ? runs : List.of(runs.get(damages.size())))
                .print(spec.commandLine().getOut(), json);
        new DamageSheet(runs.subList(1, runs.size())).print(spec.commandLine().getOut(), json);
        return faults.isEmpty() ? ExitCode.OK : ExitCode.USAGE;
    }

    private static double seconds(Duration time) {
        return (double) Micros.of(time) / Micros.SECOND;
    }
}
