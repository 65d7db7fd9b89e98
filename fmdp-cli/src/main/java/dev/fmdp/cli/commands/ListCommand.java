package dev.fmdp.cli.commands;

import dev.fmdp.benchmarks.Experiments;
import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.Learner;
import dev.fmdp.learning.Learners;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;

/** {@code fmdp list}. */
@Command(
    name = "list",
    header = "Show the solvers, learners, experiments and scenarios.",
    description = "Each comes with the settings that --set can change, and their defaults.%n")
public final class ListCommand extends Subcommand {
  private static final int ID_WIDTH = 20;

  @Override
  void run() {
    Json fields = new Json();
    Text text = new Text();
    add("Solvers", Solvers.all(), fields, text);
    add("Learners", Learners.all(), fields, text);
    add("Experiments", Experiments.all(), fields, text);
    add("Scenarios", Arrays.stream(Scenario.values()).map(Entry::of).toList(), fields, text);
    print(fields, text);
  }

  /** Lists a scenario in the same way as a plugin. */
  private record Entry(String id, String description) implements Plugin {
    static Entry of(Scenario scenario) {
      return new Entry(scenario.id(), scenario.description());
    }
  }

  private static void add(String kind, List<? extends Plugin> plugins, Json fields, Text text) {
    fields.put(kind.toLowerCase(Locale.ROOT), plugins.stream().map(ListCommand::json).toList());
    text.heading(kind);
    for (Plugin plugin : plugins) {
      String lead = String.format(Locale.ROOT, "%-" + ID_WIDTH + "s ", plugin.id());
      text.item(lead, plugin.description());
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
    return plugin instanceof Solver || plugin instanceof Learner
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
