package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The condition-based maintenance model that is built into areenberg/MDPSolver. */
public final class Cbm implements Problem {
  private static final Setting<Integer> NEEDS =
      Setting.ofInt("needs", 0, 0, Integer.MAX_VALUE, "how many units must work; 0 for all");

  private static final List<String> STATES =
      List.of("failed", "level-3", "level-2", "level-1", "new");

  /** By state, the chance of each next state. */
  private static final double[][] WEAR = {
    {1, 0, 0, 0, 0},
    {0.4, 0.6, 0, 0, 0},
    {0.15, 0.25, 0.6, 0, 0},
    {0.05, 0.1, 0.25, 0.6, 0},
    {0.01, 0.04, 0.1, 0.25, 0.6}
  };

  @Override
  public String id() {
    return "cbm";
  }

  @Override
  public String description() {
    return "the maintenance model of areenberg/MDPSolver: like units with five states, one cost for"
        + " a visit, and a penalty when too few work";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(NEEDS);
  }

  @Override
  public int defaultSize() {
    return 6;
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return IntStream.rangeClosed(2, 7)
        .mapToObj(size -> SuiteEntry.of("mdpsolver", "cbm-" + size, size))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    int needs = settings.get(NEEDS) == 0 ? components : settings.get(NEEDS);
    if (needs > components) {
      throw new InvalidInputException(
          "cbm cannot need " + needs + " working units when it has " + components);
    }
    ComponentType.Builder unit =
        ComponentType.builder("unit", STATES)
            .option("failed", "replace", 11, Map.of("new", 1.0))
            .degradation(Degradation.of(STATES.size(), 0, own -> WEAR[own[0]].clone()));
    STATES
        .subList(1, STATES.size() - 1)
        .forEach(worn -> unit.option(worn, "replace", 5, Map.of("new", 1.0)));
    return Instance.of(
            Model.builder(STATES)
                .independent()
                .discount(0.95)
                .visitCost(4)
                .systemFailure(SystemFailure.of(needs, 300))
                .components(unit.build(), components)
                .build())
        .withCredit("The model is the one built into areenberg/MDPSolver.");
  }
}
