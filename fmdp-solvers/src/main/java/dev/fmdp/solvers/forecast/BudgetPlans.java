package dev.fmdp.solvers.forecast;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.internal.policy.ActionValues;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.TimedSolve;
import dev.fmdp.solvers.planning.internal.FirstAction;
import dev.fmdp.solvers.planning.internal.PlanBound;
import dev.fmdp.solvers.planning.internal.Replanning;
import dev.fmdp.solvers.planning.internal.Valuation;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The policy and its forecast at each budget that a study has tried. Infinity is no limit. */
final class BudgetPlans implements BudgetStudy.Plans {

  /** The policy is the solution's, after any fixed work. */
  private record Entry(SolveRequest request, Solution solution, Policy policy, Forecast forecast) {}

  private final Solver solver;
  private final SolveRequest request;
  private final int epochs;

  /** The plan at the model's own budget, whose fixed work holds at every budget. */
  private final Optional<Plan> plan;

  private final Optional<int[]> fixed;
  private final NavigableMap<Double, Entry> entries = new TreeMap<>();
  private final NavigableMap<Double, CostEstimate> costs = new TreeMap<>();

  BudgetPlans(Solver solver, SolveRequest request, int epochs, Optional<Plan> plan) {
    this.solver = solver;
    this.request = request;
    this.epochs = epochs;
    this.plan = plan;
    fixed =
        plan.flatMap(Plan::fixedWork).map(work -> work.options(request.model(), request.start()));
  }

  private Model modelAt(double budget) {
    return modelAt(request.model(), budget);
  }

  static Model modelAt(Model model, double budget) {
    Budget limit = budget == Double.POSITIVE_INFINITY ? Budget.unlimited() : Budget.of(budget);
    return model.toBuilder().terms(model.terms().withBudget(limit)).build();
  }

  @Override
  public double ample() {
    return request.model().pricing().largestSpend();
  }

  /** The fixed work's spend. */
  @Override
  public double committed() {
    return fixed
        .map(ActionValues::committed)
        .map(work -> request.model().pricing().spend(request.start(), work))
        .orElse(0.0);
  }

  @Override
  public boolean wereHurried() {
    return entries.values().stream()
        .anyMatch(entry -> entry.solution.stopReason() == StopReason.TIME_LIMIT);
  }

  @Override
  public Forecast forecast(double budget, double seconds) {
    return entry(budget, within(seconds)).forecast;
  }

  private Deadline within(double seconds) {
    return Deadline.in(seconds).orSooner(Deadline.whenStopping(request.monitor()));
  }

  private Optional<Plan> planAt(double budget) {
    return plan.filter(own -> modelAt(budget).budget().equals(request.model().budget()));
  }

  private Entry entry(double budget, Deadline by) {
    Map.Entry<Double, Entry> lower = entries.floorEntry(budget);
    if (lower != null && lower.getKey() == budget) {
      return lower.getValue();
    }
    SolveRequest cold =
        SolveRequest.of(modelAt(budget))
            .withStart(request.start())
            .withSettings(request.settings())
            .withSeed(request.seed())
            .withWorkers(request.workers())
            .withMonitor(request.monitor());
    // A lower budget's actions are legal here too.
    SolveRequest warm =
        lower == null ? cold : cold.withWarmStart(lower.getValue().solution.policy());
    Solution solution =
        planAt(budget).map(Plan::solution).orElseGet(() -> TimedSolve.of(solver, warm, by.step()));
    Policy policy =
        planAt(budget).map(Plan::policy).orElseGet(() -> withFixed(solution.policy(), cold, by));
    Entry entry =
        new Entry(
            cold, solution, policy, Forecast.of(policy, cold, epochs, by.step(), Optional.empty()));
    entries.put(budget, entry);
    return entry;
  }

  private Policy withFixed(Policy policy, SolveRequest at, Deadline by) {
    if (fixed.isEmpty()) {
      return policy;
    }
    Action first =
        Replanning.of(
            new Valuation(policy, at, by.step()), at, policy.recommend(at.start()), fixed.get());
    return new FirstAction(at.start(), first, policy);
  }

  /** Costs a budget's policy, or a lower budget's if that is clearly cheaper. Budgets must rise. */
  @Override
  public BudgetStudy.Point point(double budget, double seconds) {
    Deadline by = within(seconds);
    Entry entry = entry(budget, by.step());
    Optional<Plan> own = planAt(budget);
    if (own.isPresent()) {
      return new BudgetStudy.Point(
          budget,
          own.get().cost(),
          own.get().evaluation().isTrusted(),
          own.get().lowerBound(),
          entry.forecast);
    }
    SolveRequest plain = entry.request.withSettings(Settings.defaults());
    CostEstimate cost =
        new PolicyEvaluation(plain, PolicyEvaluation.DEFAULT_PRECISION, 0)
            .estimate(entry.policy, by.step());
    double bound = PlanBound.of(entry.solution, cost.cost(), plain, by).value();
    Map.Entry<Double, CostEstimate> lower = costs.lastEntry();
    if (lower != null && lower.getValue().isClearlyCheaperThan(cost)) {
      cost = lower.getValue();
      entry = entry(lower.getKey(), by);
      entries.put(budget, entry);
    }
    costs.put(budget, cost);
    CostEstimate checked = cost.checkedAgainst(bound);
    return new BudgetStudy.Point(
        budget,
        checked.cost(),
        checked.doubts().isEmpty(),
        checked.isRefutedBy(bound) ? 0 : bound,
        entry.forecast);
  }
}
