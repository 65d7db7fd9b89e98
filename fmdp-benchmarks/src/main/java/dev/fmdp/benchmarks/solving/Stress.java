package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Experiment;
import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.exact.ExactEvaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Default plans for random lifelike systems: their gaps, and whether what they say is true. */
public final class Stress implements Experiment {
  private static final Setting<Integer> SYSTEMS =
      Setting.ofInt("systems", 200, 1, 100_000, "random systems; a fiftieth as many when quick");

  private static final String SIMPLE_RULE = "run-to-failure";

  /** The small copy of a system has at most this many joint states, so that it is quick to list. */
  private static final int SMALL_STATES = 300;

  /** So few runs that a rare failure is seldom met, which is the hard case for an interval. */
  private static final int SMALL_RUNS = 200;

  /** Exact costs and proven bounds may differ by this share through rounding alone. */
  private static final double ROUNDING = 1e-6;

  /** Creates the experiment. */
  public Stress() {}

  @Override
  public String id() {
    return "stress";
  }

  @Override
  public String description() {
    return "default plans for random systems that are too large to list, with 2 to 10 states,"
        + " discounts of 0.8 to 0.99 and failures as rare as 1e-7: the proven gap, whether a"
        + " rule is clearly cheaper, and whether intervals hold the true cost where that is"
        + " known";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SYSTEMS);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<Run> runs(Settings settings, boolean quick) {
    int systems = settings.get(SYSTEMS);
    return Run.of(Solvers.DEFAULT).replicates(quick ? (systems + 49) / 50 : systems);
  }

  @Override
  public List<Measurement> measure(Run run, RunContext context) {
    LifelikeSystem system = new LifelikeSystem(run.seed());
    SolveRequest request = context.requestFrom(system.large(), run);
    Plan plan = Plan.make(Solvers.byId(run.method()), request);
    double rounding = ROUNDING * plan.cost().mean();

    List<Measurement> rows = new ArrayList<>();
    rows.add(
        Measurement.of("gap", 100 * plan.gap().orElse(Double.NaN), "%")
            .at("states", request.model().stateCount())
            .withNote(system + "; " + SolverIds.describe(plan.solution())));
    rows.add(
        check(
            "no-rule-clearly-cheaper",
            plan.savings().values().stream()
                .allMatch(saving -> saving.mean() + saving.halfWidth() >= -rounding)));
    // A plan falls back on a rule that beats its solver, so the check above hides such a defeat.
    rows.add(
        check(
            "no-fallback-on-a-rule",
            !plan.rules().containsKey(plan.solution().provenance().solver())));
    rows.add(check("interval-is-trusted", plan.evaluation().isTrusted()));
    if (system.isUncoupled()) {
      rows.addAll(checkUncoupled(plan, request));
    }
    rows.addAll(
        checkSmall(
            plan.solution().provenance().solver(),
            context.requestFrom(system.small(SMALL_STATES), run)));
    return rows;
  }

  /**
   * Uncoupled costs add up over the components. The plan is held to the optimum, so one that is
   * truly dearer counts as a miss.
   */
  private static List<Measurement> checkUncoupled(Plan plan, SolveRequest request) {
    double optimum = sumOverComponents("exact", request);
    return List.of(
        check("bound-is-true", plan.lowerBound() <= optimum * (1 + ROUNDING)),
        holds("uncoupled-plan", plan.cost(), optimum),
        holds(
            "uncoupled-rule",
            Objects.requireNonNull(plan.rules().get(SIMPLE_RULE)),
            sumOverComponents(SIMPLE_RULE, request)));
  }

  private static double sumOverComponents(String solver, SolveRequest request) {
    Model model = request.model();
    return IntStream.range(0, model.size())
        .mapToDouble(
            k -> {
              Model alone =
                  Model.builder(model.states())
                      .discount(model.discount())
                      .component(model.components().get(k))
                      .build();
              SolveRequest own =
                  SolveRequest.of(alone)
                      .withStart(State.of(request.start().get(k)))
                      .withWorkers(request.workers());
              return trueCost(Solvers.byId(solver).solve(own).policy(), own);
            })
        .sum();
  }

  /** Forces a small copy of the system to be simulated, under the plan's solver and a rule. */
  private static List<Measurement> checkSmall(String planner, SolveRequest small) {
    return List.of(
        simulated("small-plan", planner, small), simulated("small-rule", SIMPLE_RULE, small));
  }

  private static Measurement simulated(String name, String solver, SolveRequest request) {
    Policy policy = Solvers.byId(solver).solve(request).policy();
    return holds(
        name,
        Evaluator.of(request).withRuns(SMALL_RUNS).evaluate(policy),
        trueCost(policy, request));
  }

  private static double trueCost(Policy policy, SolveRequest request) {
    return ExactEvaluation.of(request.model(), policy, request.workers(), request.monitor())
        .applyAsDouble(request.start());
  }

  private static Measurement holds(String name, Cost cost, double truth) {
    return check(
            name + "-interval-holds",
            Math.abs(cost.mean() - truth) <= cost.halfWidth() + ROUNDING * truth)
        .withNote(cost.mean() + " +/- " + cost.halfWidth() + " against " + truth);
  }

  private static Measurement check(String measure, boolean passed) {
    return Measurement.of(measure, passed ? 100 : 0, ResultFormat.SHARE_OF_RUNS);
  }
}
