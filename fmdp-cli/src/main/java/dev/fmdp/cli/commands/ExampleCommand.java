package dev.fmdp.cli.commands;

import dev.fmdp.cli.options.SettingsOption;
import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import dev.fmdp.solvers.problems.internal.Catalogue;
import dev.fmdp.solvers.problems.internal.ProblemSource;
import dev.fmdp.solvers.problems.internal.StateFiles;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp example}. */
@Command(
    name = "example",
    header = "Print a scenario as a model file.",
    footer = {
      "%nExamples:",
      "  fmdp example small-ring --components 12 > ring.json",
      "  fmdp example road:200 --out road.json",
      "  fmdp plan road.json --state @road.state"
    })
public final class ExampleCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description =
          "A scenario, such as small-ring, road:200 or cbm:8:needs=6; 'fmdp list' shows them all.")
  String name = "";

  @Option(
      names = "--components",
      paramLabel = "K",
      description = "The number of components (default: the problem's own; 8 for the rings).")
  @Nullable Integer components;

  @Option(names = "--start", description = "Print the start state in place of the model.")
  boolean start;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      description = "Write the model to this file, and its start state beside it, ending .state.")
  @Nullable Path out;

  @Mixin SettingsOption settings = new SettingsOption();

  @Override
  void run() {
    Instance instance = instance();
    String state = StateFiles.text(instance.start(), instance.model());
    if (!instance.credit().isEmpty()) {
      terminal().note(instance.credit());
    }
    if (instance.model().hasHiddenStates() && start) {
      throw new InvalidInputException(
          "--start: the states of " + name + " are hidden, and its model holds the beliefs");
    }
    if (out != null && instance.model().hasHiddenStates()) {
      ModelFiles.write(instance.model(), out);
      terminal().note("Wrote " + out);
    } else if (out != null) {
      Path stateFile = StateFiles.beside(out);
      if (stateFile.equals(out)) {
        throw new InvalidInputException(
            "--out " + out + ": the start state takes that name; end the model's with .json");
      }
      ModelFiles.write(instance.model(), out);
      AtomicFiles.writeString(stateFile, state);
      terminal().note("Wrote " + out + " and " + stateFile);
    }
    if (start) {
      terminal().print(state);
    } else if (out == null) {
      terminal().print(ModelFiles.toJson(instance.model()));
      if (!instance.start().equals(instance.model().bestState())) {
        terminal().note("This system does not start at its best; --start prints its state.");
      }
    }
  }

  private Instance instance() {
    if (components != null && components < 1) {
      throw new InvalidInputException("--components must be 1 or more, not " + components);
    }
    ProblemSource source = new Catalogue(Problems.all()).problem(name).with(settings.get());
    return (components == null ? source : source.withSize(components))
        .instance(OptionalInt.empty());
  }
}
