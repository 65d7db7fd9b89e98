package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.problems.Problems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's Figure 1a: how far each approximate solver's value function, and the true cost of its
 * policy, lie from the optimum in the worst state. By default it covers every registered solver
 * that may be approximate.
 */
public final class Accuracy implements Experiment {
  private static final String EVERY_SOLVER = "all";

  /** Figure 1a starts at this many components. */
  private static final int SMALLEST = 4;

  private static final Setting<String> SOLVERS =
      Setting.ofText("solvers", EVERY_SOLVER, "solver ids, separated by commas");

  /** Creates the experiment. */
  public Accuracy() {}

  @Override
  public String id() {
    return "accuracy";
  }

  @Override
  public String description() {
    return "the largest distance, over all states, of a solver's values (value error) and of its"
        + " policy's exact cost (policy loss) from the optimum, as a share of the largest"
        + " optimal cost; solvers that weight states do so uniformly, as in the paper";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SOLVERS, Scenarios.SETTING);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    String chosen = settings.get(SOLVERS);
    List<String> solvers =
        chosen.equals(EVERY_SOLVER)
            ? Solvers.all().stream()
                .filter(Accuracy::approximates)
                .map(Solver::id)
                .sorted()
                .toList()
            : SolverIds.parse(chosen);
    List<Run> runs = new ArrayList<>();
    for (String scenario :
        Scenarios.chosenOr(settings, Scenario.SMALL_RING.id(), Scenario.LINGERING_RING.id())) {
      for (int size : Scenarios.sizes(scenario, sizes(scenario, quick))) {
        for (String solver : solvers) {
          runs.add(Run.of(solver).with("scenario", scenario).with("components", size));
        }
      }
    }
    runs.sort(Comparator.comparing(run -> -run.integer("components")));
    return runs;
  }

  /** Returns at least three sizes, up to as many joint states as the paper's largest system. */
  private static List<Integer> sizes(String scenario, boolean quick) {
    int states = Problems.instance(scenario).model().stateCount();
    double mostStates = Math.pow(3, quick ? 6 : 10);
    int largest = 1;
    while (Math.pow(Math.max(2, states), largest + 1.0) <= mostStates) {
      largest++;
    }
    return IntStream.rangeClosed(Math.max(1, Math.min(SMALLEST, largest - 2)), largest)
        .boxed()
        .toList();
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    SolveRequest request = context.requestFrom(Scenarios.of(run), run);
    Model model = request.model();
    Solver solver = Solvers.byId(run.method());
    solver.requireSupport(model);
    // First, since it refuses at once a system that is too large to list.
    Policy optimal = Solvers.byId("exact").solve(request).policy();
    Solution solution = solver.solve(request.withSettings(uniformWeights(solver)));
    Policy policy = solution.policy();
    ToDoubleFunction<State> trueCost =
        ExactEvaluation.of(model, policy, context.workers(), context.monitor());

    double largestCost = 0;
    double valueError = 0;
    double policyLoss = 0;
    int[] levels = new int[model.size()];
    do {
      State state = State.of(levels);
      double optimum = optimal.value(state).orElseThrow();
      largestCost = Math.max(largestCost, optimum);
      valueError = Math.max(valueError, Math.abs(policy.value(state).orElse(Double.NaN) - optimum));
      policyLoss = Math.max(policyLoss, trueCost.applyAsDouble(state) - optimum);
    } while (advance(levels, model.stateCount()));

    String note = SolverIds.describe(solution);
    Measurement loss =
        Measurement.of("policy-loss", percent(policyLoss / largestCost), "%").withNote(note);
    return policy.value(model.bestState()).isEmpty()
        ? List.of(loss)
        : List.of(
            Measurement.of("value-error", percent(valueError / largestCost), "%").withNote(note),
            loss);
  }

  /** Drops the digits beyond the exact solver's own accuracy. */
  static double percent(double share) {
    return Double.isFinite(share) ? Math.round(share * 1e8) / 1e6 : Double.NaN;
  }

  /**
   * Returns whether a solver calls its values approximate, or says nothing of them. Some rules
   * speak only of models with a budget.
   */
  private static boolean approximates(Solver solver) {
    Model plain = Scenario.SMALL_RING.model(SMALLEST);
    return Stream.of(plain, plain.toBuilder().budget(plain.pricing().dearestEpoch()).build())
        .filter(model -> model.equals(plain) || solver.supports().contains(Feature.BUDGET))
        .flatMap(model -> solver.estimate(SolveRequest.of(model)).stream())
        .allMatch(estimate -> estimate.guarantee() == Guarantee.APPROXIMATE);
  }

  /** Every state counts in these measures, so a solver that can weight all alike is asked to. */
  private static Settings uniformWeights(Solver solver) {
    boolean offered =
        solver.settings().stream()
            .anyMatch(
                setting ->
                    setting.key().equals("weights") && setting.choices().contains("uniform"));
    return offered ? Settings.defaults().with("weights", "uniform") : Settings.defaults();
  }

  /** Steps to the next joint state, and returns false after the last. */
  private static boolean advance(int[] levels, int stateCount) {
    for (int k = 0; k < levels.length; k++) {
      levels[k] = (levels[k] + 1) % stateCount;
      if (levels[k] != 0) {
        return true;
      }
    }
    return false;
  }
}
