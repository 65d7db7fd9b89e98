package dev.fmdp.hidden;

import dev.fmdp.model.Budget;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The policy and its forecast at each budget that a study has tried. */
final class BeliefBudgets implements BudgetStudy.Plans {

  private final HiddenModel model;
  private final BeliefSolver solver;
  private final SolveRequest request;
  private final int epochs;
  private final Map<Double, BeliefSolution> solutions = new HashMap<>();
  private final Map<Double, Forecast> forecasts = new HashMap<>();

  /** The plan at the model's own budget, whose figures the study repeats. */
  private final Optional<BeliefPlan> plan;

  BeliefBudgets(
      HiddenModel model,
      BeliefSolver solver,
      SolveRequest request,
      int epochs,
      Optional<BeliefPlan> plan) {
    this.model = model;
    this.solver = solver;
    this.request = request;
    this.epochs = epochs;
    this.plan = plan;
  }

  private static Budget limit(double budget) {
    return Double.isInfinite(budget) ? Budget.unlimited() : Budget.of(budget);
  }

  private Optional<BeliefPlan> planAt(double budget) {
    return plan.filter(own -> limit(budget).equals(model.model().budget()));
  }

  private BeliefSolution solution(double budget, double seconds) {
    return solutions.computeIfAbsent(
        budget,
        unseen ->
            planAt(budget)
                .map(BeliefPlan::solution)
                .orElseGet(
                    () ->
                        BeliefPlan.solve(
                            solver,
                            model.withTerms(model.model().terms().withBudget(limit(budget))),
                            request,
                            Deadline.in(seconds).step())));
  }

  @Override
  public BudgetStudy.Point point(double budget, double seconds) {
    Deadline deadline = Deadline.in(seconds).orSooner(Deadline.whenStopping(request.monitor()));
    Forecast forecast = forecast(budget, seconds);
    BeliefSolution solution = solution(budget, seconds);
    double bound =
        planAt(budget).map(BeliefPlan::lowerBound).orElse(solution.lowerBound().orElse(0));
    Evaluation cost =
        planAt(budget)
            .map(BeliefPlan::evaluation)
            .orElseGet(
                () ->
                    BeliefEvaluator.of(solution.model(), request)
                        .assess(solution.policy(), deadline)
                        .withLowerBound(bound));
    return new BudgetStudy.Point(budget, cost.cost(), cost.isTrusted(), bound, forecast);
  }

  @Override
  public Forecast forecast(double budget, double seconds) {
    BeliefSolution solution = solution(budget, seconds);
    return forecasts.computeIfAbsent(
        budget,
        unseen ->
            Forecast.ofCourses(
                BeliefCourse.of(solution.model(), solution.policy()), request, epochs));
  }

  @Override
  public boolean wereHurried() {
    return solutions.values().stream()
        .anyMatch(solution -> solution.stopReason() == StopReason.TIME_LIMIT);
  }

  @Override
  public double ample() {
    return model.model().pricing().visitCost()
        + IntStream.range(0, model.size())
            .mapToDouble(
                k ->
                    model.choices(k).stream()
                        .mapToDouble(choice -> model.spend(k, choice))
                        .max()
                        .orElseThrow())
            .sum();
  }
}
