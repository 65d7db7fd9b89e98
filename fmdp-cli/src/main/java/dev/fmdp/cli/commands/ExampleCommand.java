package dev.fmdp.cli.commands;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmdp example}. */
@Command(
    name = "example",
    header = "Print a built-in scenario as a model file.",
    footer = {"%nExample:", "  fmdp example small-ring --components 12 > ring.json"})
public final class ExampleCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description = "A scenario, such as small-ring; 'fmdp list' shows them all.")
  String name = "";

  @Option(
      names = "--components",
      paramLabel = "K",
      description = "The number of components (default: ${DEFAULT-VALUE}).")
  int components = 8;

  @Override
  void run() {
    if (components < 1) {
      throw new InvalidInputException("--components must be 1 or more, not " + components);
    }
    terminal().print(ModelFiles.toJson(Scenario.byId(name).model(components)));
  }
}
