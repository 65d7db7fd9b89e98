package dev.fmdp.solvers.exact;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import dev.fmdp.solvers.exact.internal.iteration.BoundedValues;
import dev.fmdp.solvers.exact.internal.iteration.Convergence;
import dev.fmdp.solvers.exact.internal.iteration.ExactSolve;
import dev.fmdp.solvers.exact.internal.iteration.PolicyCosts;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.internal.work.Monitors;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The cost of any policy under the model's objective, from every state of a small system, to ten
 * digits or as many as rounding allows. It asks the policy once for each of {@link #stateCount}
 * states, and again for each epoch before {@link Policy#stationaryFrom()}, and runs the sweeps of
 * {@link ExactSolver}.
 */
public final class ExactEvaluation {
  /** A cost that is not proven within this share of itself is not given as exact. */
  private static final double TRUSTED = 1e-5;

  private ExactEvaluation() {}

  /**
   * Estimates at once the operations of the sweeps, apart from the calls to the policy. It is
   * infinite if they would not fit in memory.
   *
   * @deprecated {@code Evaluator} chooses between this and simulation by itself
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // What it calls is not API.
  public static double work(Model model) {
    return SweepPlan.workToEvaluate(model);
  }

  /**
   * Returns the number of states that the policy is asked about in an epoch: N^K, or fewer if the
   * states that wear never leads to are left out.
   */
  public static double stateCount(Model model) {
    return SweepPlan.spaceToEvaluate(model).inspected().count();
  }

  /**
   * Returns the policy's cost from each state. The function refuses, as too large, a state whose
   * cost rounding leaves with fewer than five proven digits.
   *
   * @throws InvalidInputException if the policy recommends an illegal action
   * @throws TooLargeException if the job would not fit in memory, or has not settled after 100,000
   *     sweeps
   * @throws CancellationException once the monitor is cancelled
   */
  public static ToDoubleFunction<State> of(
      Model model, Policy policy, Workers workers, Monitor monitor) {
    String job = "evaluating a policy for " + model.size() + " components exactly";
    StateSpace space = SweepPlan.spaceToEvaluate(model);
    SweepPlan plan = SweepPlan.forEvaluating(space, job);
    Bellman bellman = new Bellman(plan, workers, monitor);
    Convergence convergence =
        new Convergence(
            model,
            ExactSolve.TOLERANCE.defaultValue(),
            ExactSolve.MAX_SWEEPS.defaultValue(),
            Monitors.silent(monitor));
    PolicyCosts evaluation = new PolicyCosts(bellman, policy, monitor);
    BoundedValues listed =
        evaluation
            .find(convergence)
            .orElseThrow(
                () -> new TooLargeException(job + " would take too many sweeps; simulate it"));
    Function<State, BoundedValues> skipped = evaluation.whereSkipped(convergence);
    double negligible = convergence.negligible;
    return state -> {
      model.check(state);
      boolean held = space.holds(state);
      BoundedValues costs = held ? listed : skipped.apply(state);
      int index = held ? space.index(state) : 0;
      if (costs.relativeError(index, negligible) > TRUSTED) {
        throw new TooLargeException(job + " loses this state's cost in rounding; simulate it");
      }
      // A state that costs nothing should say so, and not show a trace of rounding.
      return costs.value(index) <= costs.error(index) ? 0 : costs.value(index);
    };
  }
}
