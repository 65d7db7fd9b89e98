package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.problems.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How near a plan is proven to be to the best one, on systems too large to solve exactly. */
public final class ProvenGap implements Experiment {
  private static final Setting<String> PLANNERS =
      Setting.ofText("planners", "dual", "ids of the solvers that plan, separated by commas");

  /** Keeps a quick sweep to seconds, at the price of a looser bound. */
  private static final Map<String, String> LIGHT =
      Map.of("width", "3", "phases", "1", "policy", "greedy");

  /** Creates the experiment. */
  public ProvenGap() {}

  @Override
  public String id() {
    return "proven-gap";
  }

  @Override
  public String description() {
    return "how far a plan's simulated cost lies above the proven lower bound on any policy's, from"
        + " the scenario's start, with its own capacity (full) and with half of it"
        + " (halved); a quick run uses lighter settings, and proves less";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PLANNERS, Scenarios.SETTING);
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    List<Run> runs = new ArrayList<>();
    String scenario = Scenarios.chosen(settings).orElse(Scenario.VARIED_RING.id());
    for (int size :
        Scenarios.sizes(scenario, quick ? List.of(100, 40) : List.of(1000, 300, 100, 40))) {
      for (String solver : SolverIds.parse(settings.get(PLANNERS))) {
        Run run = Run.of(solver).with("scenario", scenario);
        runs.add(run.with("capacity", "full").with("components", size));
        runs.add(run.with("capacity", "halved").with("components", size));
      }
    }
    return runs;
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    Instance instance = Scenarios.of(run);
    Model full = instance.model();
    Model model =
        run.text("capacity").equals("full")
            ? full
            : full.toBuilder().capacity(Math.min(full.capacity(), full.size()) / 2).build();
    Solver solver = Solvers.byId(run.method());
    boolean light =
        context.quick()
            && solver.settings().stream().map(Setting::key).toList().containsAll(LIGHT.keySet());
    Plan plan =
        Plan.make(
            solver,
            context
                .request(model, run)
                .withStart(instance.start())
                .withSettings(light ? Settings.of(LIGHT) : Settings.defaults()));
    double bound = plan.lowerBound();
    return List.of(
        Measurement.of("gap", 100 * plan.gap().orElse(Double.NaN), "%")
            .withHalfWidth(100 * plan.cost().halfWidth() / bound)
            .withNote(SolverIds.describe(plan.solution())),
        Measurement.of("cost", plan.cost().mean(), "cost units")
            .withHalfWidth(plan.cost().halfWidth()),
        Measurement.of("lower-bound", bound, "cost units"));
  }
}
