package dev.ritmo.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Checks a file that a command is to write, before the work that it would hold. */
final class OutputFile {
    private OutputFile() {}

    /** Its name must say what it is, so that a slip cannot overwrite a recording. */
    static void check(CommandLine command, String option, @Nullable Path file, String extension) {
        if (file == null) {
            return;
        }
        if (!file.toString()
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("\\.htm$", ".html")
                        .endsWith("." + extension)
                || Files.isDirectory(file)) {
            throw new ParameterException(command, "the name after " + option + " must end in ." + extension);
        }
        if (!Files.isWritable(file.toAbsolutePath().resolveSibling("."))) {
            throw new ParameterException(command, "the folder of " + file + " is missing or cannot be written");
        }
    }
}
