package dev.ritmo.cli;

import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.SoundStudy;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "sounds", description = "Score the segmentation of heart sounds against labels in CirCor's form.")
final class SoundsCommand extends PagedStudy {
    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "A folder of records, or a recording. Each needs a .tsv of the same name.")
    private List<Path> paths = List.of();

    @Override
    Work prepare(LabOptions lab, Workbench bench) {

        List<Path> records = StudyCommand.records(paths);

        return () -> SoundStudy.run(records, bench);
    }
}
