package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.exact.ExactEvaluation;
import java.util.ArrayList;
import java.util.List;

/** Solvers at their defaults on random systems that look nothing like the paper's. */
public final class MixedSystems implements Experiment {
  private static final Setting<String> SOLVERS =
      Setting.ofText("solvers", "fvi", "solver ids, separated by commas");
  private static final Setting<Integer> SYSTEMS =
      Setting.ofInt(
          "systems", 10, 1, 100_000, "random systems of each size; a fifth as many when quick");

  /** Creates the experiment. */
  public MixedSystems() {}

  @Override
  public String id() {
    return "mixed-systems";
  }

  @Override
  public String description() {
    return "how much more than the optimum a solver's policy costs from the best state, at its"
        + " default settings, on random lines and rings whose components differ in wear,"
        + " radius, costs and actions";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SOLVERS, SYSTEMS);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    int systems = quick ? (settings.get(SYSTEMS) + 4) / 5 : settings.get(SYSTEMS);
    List<Run> runs = new ArrayList<>();
    for (int size = quick ? 5 : 6; size >= 4; size--) {
      for (String solver : SolverIds.parse(settings.get(SOLVERS))) {
        runs.addAll(Run.of(solver).with("components", size).replicates(systems));
      }
    }
    return runs;
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Model model = RandomSystem.of(run.integer("components"), run.seed());
    SolveRequest request = context.request(model, run);
    Solution solution = Solvers.byId(run.method()).solve(request);
    double optimum =
        Solvers.byId("exact").solve(request).policy().value(model.bestState()).orElseThrow();
    double cost =
        ExactEvaluation.of(model, solution.policy(), context.workers(), context.monitor())
            .applyAsDouble(model.bestState());
    return List.of(
        Measurement.of("excess-cost", Accuracy.percent(cost / optimum - 1), "%")
            .withNote(SolverIds.describe(solution)));
  }
}
