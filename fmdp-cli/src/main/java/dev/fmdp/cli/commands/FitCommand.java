package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.BudgetOption;
import dev.fmdp.cli.options.LogOptions;
import dev.fmdp.cli.options.ModelSource;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.log.StartingTemplate;
import dev.fmdp.model.ModelFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp fit}. */
@Command(
    name = "fit",
    header = "Fit a model to an inspection log.",
    description =
        "Estimates how each type of component wears, how far its neighbours' influence reaches, and"
            + " where recorded actions lead. With no template, prints one to start from.",
    footer = {
      "%nExamples:",
      "  fmdp fit inspections.xlsx > template.json",
      "  fmdp fit inspections.xlsx --template template.json --out model.json"
    })
public final class FitCommand extends Subcommand {
  @Parameters(
      paramLabel = "LOG",
      arity = "1..*",
      description =
          "The log, long or wide, as CSV, TSV, xlsx or GeoJSON. Several files make one log.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--template",
      paramLabel = "FILE",
      description = "The states, costs and capacity, and what the log's grades mean.")
  @Nullable Path template;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      description = "Write the fitted model to this file.")
  @Nullable Path out;

  @Mixin LogOptions log = new LogOptions();

  @Override
  void run() {
    if (template == null) {
      printStartingTemplate();
      return;
    }
    ModelSource fit =
        ModelSource.read(template, files, new BudgetOption(), log, terminal(), hidden -> {});
    Text text = fit.details();
    if (out != null) {
      ModelFiles.write(fit.model(), out);
      text.heading("Wrote the model to " + out);
    }
    print(fit.json(), text);
  }

  private void printStartingTemplate() {
    terminal()
        .print(
            StartingTemplate.draft(files, log.format(), note -> terminal().note("fmdp: " + note)));
    terminal()
        .note(
            "fmdp: this is a starting template"
                + (out == null ? "" : ", and " + out + " was not written")
                + ". Save it, check that its states run from worst to best, merge grades that you"
                + " treat alike, and replace the costs, capacity and discount, which are"
                + " placeholders. Then run fit again with --template. 'fmdp init' drafts one with"
                + " comments, and with the columns to read.");
  }
}
