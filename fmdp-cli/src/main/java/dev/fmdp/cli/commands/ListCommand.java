package dev.fmdp.cli.commands;

import dev.fmdp.benchmarks.Experiments;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.hidden.BeliefSolver;
import dev.fmdp.hidden.BeliefSolvers;
import dev.fmdp.learning.Learner;
import dev.fmdp.learning.Learners;
import dev.fmdp.model.Feature;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.problems.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;

/** {@code fmdp list}. */
@Command(
    name = "list",
    header = "Show the solvers, learners, experiments, problems and suites.",
    description =
        "Each comes with the settings that --set can change, and their defaults. A solver or"
            + " learner also shows the features of a model that it supports.%n")
public final class ListCommand extends Subcommand {
  private static final int ID_WIDTH = 20;

  @Override
  void run() {
    Json fields = new Json();
    Text text = new Text();
    add("solvers", "Solvers", Solvers.all(), fields, text);
    add("beliefSolvers", "Solvers for hidden states", BeliefSolvers.all(), fields, text);
    add("learners", "Learners", Learners.all(), fields, text);
    add("experiments", "Experiments", Experiments.all(), fields, text);
    add("problems", "Problems", Problems.all(), fields, text);
    // The first release's key for the same list.
    fields.put("scenarios", Problems.all().stream().map(ListCommand::json).toList());
    addSuites(fields, text);
    print(fields, text);
  }

  private static void addSuites(Json fields, Text text) {
    List<Json> suites = new ArrayList<>();
    text.heading("Suites");
    Problems.suites()
        .forEach(
            (id, entries) -> {
              suites.add(new Json().put("id", id).put("scenarios", entries));
              text.item(lead(id), String.join(", ", entries));
            });
    fields.put("suites", suites);
  }

  private static String lead(String id) {
    return String.format(Locale.ROOT, "%-" + ID_WIDTH + "s ", id);
  }

  private static void add(
      String key, String kind, List<? extends Plugin> plugins, Json fields, Text text) {
    fields.put(key, plugins.stream().map(ListCommand::json).toList());
    text.heading(kind);
    for (Plugin plugin : plugins) {
      text.item(lead(plugin.id()), plugin.description());
      supports(plugin)
          .ifPresent(
              ids -> text.item(" ".repeat(ID_WIDTH + 3) + "supports: ", String.join(", ", ids)));
      for (Setting<?> setting : plugin.settings()) {
        text.item(
            " ".repeat(ID_WIDTH + 3) + setting.key() + "=" + setting.defaultValue() + "  ",
            setting.description() + " (" + setting.allowed() + ")");
      }
    }
  }

  /** Returns the features that a solver or learner supports; other plugins are given no model. */
  private static Optional<List<String>> supports(Plugin plugin) {
    return plugin instanceof Solver || plugin instanceof BeliefSolver || plugin instanceof Learner
        ? Optional.of(
            Feature.all().stream().filter(plugin.supports()::contains).map(Feature::id).toList())
        : Optional.empty();
  }

  private static Json json(Plugin plugin) {
    Json json =
        new Json()
            .put("id", plugin.id())
            .put("description", plugin.description())
            .put("settings", plugin.settings().stream().map(ListCommand::json).toList());
    supports(plugin).ifPresent(ids -> json.put("supports", ids));
    return json;
  }

  private static Json json(Setting<?> setting) {
    return new Json()
        .put("key", setting.key())
        .put("default", setting.defaultValue())
        .put("allowed", setting.allowed())
        .put("description", setting.description());
  }
}
