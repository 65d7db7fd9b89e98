package dev.fmdp.benchmarks.internal;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The setting by which users run an experiment on a system of their choice. */
public final class Scenarios {
  /** The name of the setting, and of the factor that records it. */
  public static final String KEY = "scenario";

  public static final Setting<String> SETTING =
      Setting.ofText(
          KEY, "", "a problem, as ID or ID:K, or a model file, in place of the usual ones");

  private Scenarios() {}

  /** Returns the scenario that the user asked for, if any. */
  public static Optional<String> chosen(Settings settings) {
    return Optional.of(settings.get(SETTING)).filter(scenario -> !scenario.isBlank());
  }

  /** Returns the scenario that the user asked for, or else the usual ones. */
  public static List<String> chosenOr(Settings settings, String... usual) {
    return chosen(settings).map(List::of).orElse(List.of(usual));
  }

  /**
   * Returns the sizes to run a scenario at: its own if it has one, or else the usual ones. Refuses
   * a scenario that is unknown, so that a sweep stops before its first run.
   */
  public static List<Integer> sizes(String scenario, List<Integer> usual) {
    OptionalInt fixed = Problems.fixedSize(scenario);
    return fixed.isPresent() ? List.of(fixed.getAsInt()) : usual;
  }

  /** Returns an experiment's description, with the credit of the scenario that it was given. */
  public static String credited(Experiment experiment, Settings settings) {
    String credit =
        chosen(settings)
            .filter(unused -> experiment.settings().contains(SETTING))
            .map(scenario -> Problems.instance(scenario).credit())
            .orElse("");
    return credit.isEmpty()
        ? experiment.description()
        : experiment.description().replaceFirst("\\.?$", ". ") + credit;
  }

  /** Returns the system of a run that has the factors {@code scenario} and {@code components}. */
  public static Instance of(Run run) {
    return Problems.instance(run.text(KEY), run.integer("components"));
  }
}
