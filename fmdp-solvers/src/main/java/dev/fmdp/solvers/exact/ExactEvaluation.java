package dev.fmdp.solvers.exact;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.iteration.Convergence;
import dev.fmdp.solvers.exact.internal.iteration.MacQueenBounds;
import dev.fmdp.solvers.exact.internal.iteration.PolicyIteration;
import dev.fmdp.solvers.exact.internal.iteration.SweepPlan;
import dev.fmdp.solvers.exact.internal.space.Grid;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.internal.ModelCosts;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;

/**
 * The expected discounted cost of any policy from every state of a small system, to ten digits or
 * as many as rounding allows. It asks the policy once for each of the N^K states, and then runs the
 * sweeps of {@link ExactSolver}.
 */
public final class ExactEvaluation {
  private static final double TRUSTED = 1e-5;

  private ExactEvaluation() {}

  /**
   * Estimates at once the operations of the sweeps, in the unit of {@link ExactSolver#work} and
   * apart from the calls to the policy. It is infinite if they would not fit in memory.
   */
  public static double work(Model model) {
    return SweepPlan.workIfItFits(StateSpace.unmerged(model), SweepPlan::evaluationWork);
  }

  /**
   * Returns the policy's cost from each state. The function refuses, as too large, a state whose
   * cost is lost in the rounding of far dearer ones.
   *
   * @throws InvalidInputException if the policy recommends an illegal action
   * @throws TooLargeException if the job would not fit in memory, or has not settled after 100,000
   *     sweeps
   * @throws CancellationException once the monitor is cancelled
   */
  public static ToDoubleFunction<State> of(
      Model model, Policy policy, Workers workers, Monitor monitor) {
    String job = "evaluating a policy for " + model.size() + " components exactly";
    StateSpace space = StateSpace.unmerged(model);
    SweepPlan plan = SweepPlan.of(space, job, "simulate it");
    PolicyIteration sweeps =
        new PolicyIteration(plan, new SweepThreads(workers, monitor, plan.sweepWork()), null);
    double tolerance = Convergence.TOLERANCE.defaultValue();
    MacQueenBounds bounds =
        sweeps.evaluate(
            sweeps.follow(state -> policy.recommend(state, policy.stationaryFrom()), monitor),
            0,
            tolerance,
            Convergence.MAX_SWEEPS.defaultValue());
    if (!bounds.meets(tolerance)) {
      throw new TooLargeException(job + " would take too many sweeps; simulate it");
    }
    double[] costs = throughEarlyEpochs(sweeps, policy, sweeps.estimate(bounds, 0), monitor);
    double error = bounds.error();
    double typicalCost =
        ModelCosts.ofOptions(model).filter(cost -> cost > 0).min().orElse(model.setupCost())
            / (1 - model.discount());
    Grid states = space.inspected();
    return state -> {
      model.check(state);
      double cost = costs[states.index(state.toArray())];
      if (error > TRUSTED * Math.max(cost, typicalCost)) {
        throw new TooLargeException(
            job + " loses this state's cost in the rounding of far dearer ones; simulate it");
      }
      // A state that costs nothing should say so, and not show the rounding of the others.
      return cost <= error ? 0 : cost;
    };
  }

  /** Backward induction over the epochs in which the policy still changes. */
  private static double[] throughEarlyEpochs(
      PolicyIteration sweeps, Policy policy, double[] stationary, Monitor monitor) {
    double[] costs = stationary;
    for (int next = policy.stationaryFrom(); next > 0; next--) {
      int epoch = next - 1;
      costs = sweeps.precede(state -> policy.recommend(state, epoch), costs, monitor);
    }
    return costs;
  }
}
