package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.UnaffordableWork;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.exact.ExactSolver;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.work.Capable;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.Monitors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one more unit of budget would save.
 *
 * @param prices the saving for each unit
 * @param step the extra budget over which it is a mean; empty if the prices are the solver's own
 */
public record BudgetMargin(BudgetPrices prices, OptionalDouble step) {
  /**
   * The optimal cost falls in steps as whole jobs come to fit, so its slope is 0 almost everywhere.
   * A finite difference over this share of the budget is of more use.
   */
  private static final double STEP_SHARE = 0.1;

  /**
   * Takes the solution's own prices, or else a difference of optimal costs if each takes about a
   * second.
   */
  public static Optional<BudgetMargin> of(
      Solution solution, SolveRequest request, Deadline deadline) {
    Model model = request.model();
    if (!Limit.isBudgeted(model)) {
      return Optional.empty();
    }
    boolean applies =
        solution.model().equals(model) && solution.provenance().start().equals(request.start());
    return solution
        .budgetPrices()
        .filter(prices -> applies)
        .map(prices -> new BudgetMargin(prices, OptionalDouble.empty()))
        .or(
            () ->
                byDifference(
                    request.withMonitor(Monitors.silent(deadline.watch(request.monitor())))));
  }

  private static Optional<BudgetMargin> byDifference(SolveRequest request) {
    Model model = request.model();

    double step = step(model);
    Budget budget = model.budget();
    double[] moreNow = Arrays.copyOf(budget.amounts(), Math.max(2, budget.constantFrom() + 1));
    moreNow[1] = budget.at(1);
    moreNow[0] += step;
    double[] moreAlways = Arrays.stream(budget.amounts()).map(each -> each + step).toArray();
    List<Model> models = List.of(model, withBudget(model, moreNow), withBudget(model, moreAlways));
    if (models.stream()
        .anyMatch(
            each ->
                Capable.estimate(new ExactSolver(), SolveRequest.of(each))
                    .filter(estimate -> estimate.seconds() <= 1)
                    .isEmpty())) {
      return Optional.empty();
    }
    List<Solution> optima = models.stream().map(each -> solve(each, request)).toList();
    if (optima.stream().anyMatch(each -> each.stopReason() != StopReason.CONVERGED)) {
      return Optional.empty();
    }
    BudgetPrices prices =
        new BudgetPrices(
            saving(optima.get(0), optima.get(1)) / step,
            saving(optima.get(0), optima.get(2)) / step);
    return Optional.of(new BudgetMargin(prices, OptionalDouble.of(step)));
  }

  /** From a budget of 0, the step is what the cheapest work needs. */
  private static double step(Model model) {
    return model.budget().largest() > 0
        ? STEP_SHARE * model.budget().largest()
        : UnaffordableWork.in(model).stream()
            .mapToDouble(UnaffordableWork::leastSpend)
            .min()
            .orElse(1);
  }

  private static Model withBudget(Model model, double[] amounts) {
    return model.toBuilder().budget(amounts).build();
  }

  private static Solution solve(Model model, SolveRequest like) {
    return new ExactSolver()
        .solve(
            SolveRequest.of(model)
                .withStart(like.start())
                .withWorkers(like.workers())
                .withMonitor(like.monitor()));
  }

  /** A difference within the two error bounds is none. */
  private static double saving(Solution poorer, Solution richer) {
    double saving = cost(poorer) - cost(richer);
    return saving > poorer.errorBound().orElseThrow() + richer.errorBound().orElseThrow()
        ? saving
        : 0;
  }

  private static double cost(Solution optimum) {
    return optimum.policy().value(optimum.provenance().start()).orElseThrow();
  }
}
