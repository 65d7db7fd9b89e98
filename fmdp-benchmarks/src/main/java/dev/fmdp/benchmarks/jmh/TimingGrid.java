package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The settings by which users narrow a timing experiment, and the grids that they give. */
final class TimingGrid {
  static final Setting<String> SOLVERS =
      Setting.ofText("solvers", "", "solvers' ids, separated by commas; by default all");
  static final Setting<String> LEARNERS =
      Setting.ofText("learners", "", "learners' ids, separated by commas; by default all");
  static final Setting<String> COMPONENTS =
      Setting.ofText("components", "", "sizes, separated by commas, in place of the usual ones");
  static final Setting<Double> SOLVE_LIMIT =
      Setting.ofDouble(
          "solveLimit",
          0,
          0,
          1e6,
          "seconds after which a solve is too slow; 0 for the usual limit");

  /** A scenario at some sizes. */
  record Series(String scenario, List<Integer> sizes) {}

  private TimingGrid() {}

  static List<String> ids(List<? extends Plugin> plugins) {
    return plugins.stream().map(Plugin::id).toList();
  }

  /** Returns the plugins that a setting names, or all. */
  static List<String> chosen(String kind, String text, List<? extends Plugin> plugins) {
    List<String> known = ids(plugins);
    for (String id : words(text)) {
      if (!known.contains(id)) {
        throw Names.unknown(kind, id, known);
      }
    }
    return text.isBlank() ? known : words(text);
  }

  /**
   * Returns a run of each method at each size of each series. If the user sets the sizes or the
   * scenario, there is a single series, and what is not set comes from the usual ones.
   */
  static List<Run> grid(Settings settings, List<String> methods, List<Series> usual) {
    Optional<String> scenario = Scenarios.chosen(settings);
    List<Integer> sizes =
        words(settings.get(COMPONENTS)).stream().map(TimingGrid::size).sorted().toList();
    List<Series> all = usual;
    if (scenario.isPresent() || !sizes.isEmpty()) {
      String one = scenario.orElse(usual.get(0).scenario);
      Series like =
          usual.stream().filter(s -> s.scenario.equals(one)).findFirst().orElse(usual.get(0));
      all = List.of(new Series(one, Scenarios.sizes(one, sizes.isEmpty() ? like.sizes : sizes)));
    }
    List<Run> runs = new ArrayList<>();
    for (Series series : all) {
      for (String method : methods) {
        for (int size : series.sizes) {
          runs.add(Run.of(method).with("scenario", series.scenario).with("components", size));
        }
      }
    }
    return runs;
  }

  static double solveLimit(Settings settings, double usual) {
    return settings.get(SOLVE_LIMIT) > 0 ? settings.get(SOLVE_LIMIT) : usual;
  }

  private static int size(String word) {
    if (!word.matches("[1-9]\\d{0,6}")) {
      throw new InvalidInputException(
          "the setting 'components' must list whole numbers from 1, not " + Names.quote(word));
    }
    return Integer.parseInt(word);
  }

  private static List<String> words(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .distinct()
        .toList();
  }
}
