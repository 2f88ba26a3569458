package dev.ritmo.cli;

import dev.ritmo.lab.shipped.Recipe;
import dev.ritmo.lab.shipped.Refit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "refit", description = "Rebuild a model that ships with Ritmo, and cross-validate it by patient.")
final class RefitCommand implements Callable<Integer> {

    @Parameters(index = "0", paramLabel = "MODEL", description = "Its name. A wrong one lists them.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "DATA", description = "The folder that holds the databases, such as mitdb.")
    private Path data = Path.of("");

    @Option(names = "--out", paramLabel = "FILE.trees", description = "Write the model here.")
    private @Nullable Path out;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Recipe recipe = Refit.RECIPES.get(name);
        if (recipe == null) {
            throw new ParameterException(
                    spec.commandLine(),
                    "unknown model '" + name + "'; the models are " + String.join(", ", Refit.RECIPES.keySet()));
        }
        for (String database : recipe.databases()) {
            if (!Files.isDirectory(data.resolve(database))) {
                throw new ParameterException(
                        spec.commandLine(), "the model needs the folder " + data.resolve(database));
            }
        }
        OutputFile.check(spec.commandLine(), "--out", out, "trees");
        Refit refit = Refit.of(recipe, data, Runtime.getRuntime().availableProcessors());
        if (out != null) {
            Files.writeString(out, refit.model().text());
        }
        Table table = new Table(List.of("cross-validated over " + refit.patients() + " patients", "value"));
        refit.figures()
                .forEach((figure, value) ->
                        table.add(List.of(figure, Double.isFinite(value) ? Table.fixed(value, 2) : "-")));
        table.print(spec.commandLine().getOut());
        return 0;
    }
}
