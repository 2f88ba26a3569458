package dev.ritmo.cli;

import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.runs.Workbench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A study whose result is a page and tables. The folder is made once the options have passed, and before the long work.
 */
abstract class PagedStudy implements Callable<Integer> {
    interface Work {
        Findings run() throws InterruptedException;
    }

    @Option(names = "--out", paramLabel = "FOLDER", description = "The folder to write into. Default: ritmo-study.")
    private Path out = Path.of("ritmo-study");

    @Mixin
    private LabOptions options = new LabOptions();

    /** Checks the options, and returns the work. */
    abstract Work prepare(LabOptions lab, Workbench bench) throws InterruptedException;

    @Override
    public final Integer call() throws InterruptedException, IOException {
        Work work = prepare(options, options.bench());
        Path folder = options.folder(out);
        Findings findings = work.run();
        options.print(findings);
        options.write(findings, folder);
        return ExitCode.OK;
    }
}
