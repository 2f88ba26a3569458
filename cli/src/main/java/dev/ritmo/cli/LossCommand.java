package dev.ritmo.cli;

import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.LossStudy;
import dev.ritmo.signal.measures.Measure;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "loss",
        description =
                "How many windows keep their values when frames or samples are lost, and how far the values move.")
final class LossCommand extends PagedStudy {

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "A folder of records, or a recording.")
    private List<Path> paths = List.of();

    @Option(names = "--measures", split = ",", paramLabel = "NAME", description = "Default: sampen,permen,lzc,dfa.")
    private List<Measure> measures = List.of(Measure.SAMPEN, Measure.PERMEN, Measure.LZC, Measure.DFA);

    @Option(
            names = "--shares",
            split = ",",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "How much to lose. Default: 0.1%%,1%%,2%%,5%%,10%%,20%%.")
    private List<Double> shares = List.of(0.001, 0.01, 0.02, 0.05, 0.1, 0.2);

    @Override
    Work prepare(LabOptions lab, Workbench bench) {
        lab.require(!shares.isEmpty() && !measures.isEmpty(), "--shares and --measures each need a value");
        for (Measure measure : measures) {
            lab.require(
                    measure != Measure.MPLZC && measure.input().suits(false),
                    measure.key() + " is not a measure of one waveform");
        }
        LossStudy study = new LossStudy(
                StudyCommand.records(paths),
                measures.stream().distinct().toList(),
                shares.stream().distinct().sorted().toList(),
                lab.seed());
        return () -> study.run(bench);
    }
}
