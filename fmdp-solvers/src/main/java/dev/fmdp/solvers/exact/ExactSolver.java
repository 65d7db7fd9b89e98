package dev.fmdp.solvers.exact;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.StateCostSolver;
import dev.fmdp.solvers.exact.internal.iteration.Convergence;
import dev.fmdp.solvers.exact.internal.iteration.MacQueenBounds;
import dev.fmdp.solvers.exact.internal.iteration.PolicyIteration;
import dev.fmdp.solvers.exact.internal.iteration.SweepPlan;
import dev.fmdp.solvers.exact.internal.iteration.TablePolicy;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The optimal policy and its cost in every state, with a proven error bound. Choose it whenever it
 * fits: to about 24 components where three states reduce to two, and 15 where they do not.
 *
 * <p>It runs policy iteration with no transition matrix. States that differ only by a constant cost
 * are merged first. The expectation over wear sums out one component at a time, in K N^(K + 2
 * radius + 1) operations; the minimum over actions, which is needed only a handful of times, shares
 * the work of actions that begin alike; and each policy is evaluated by GMRES, so the number of
 * sweeps hardly depends on the discount. Memory is a few dozen numbers per state.
 */
public final class ExactSolver implements StateCostSolver {
  /** How far each policy is evaluated, as a share of the error that it starts with. */
  private static final double EVALUATION_DEPTH = 0.005;

  /** The operations that two cores do in a second. */
  static final double WORK_PER_SECOND = 1e10;

  /** Creates the solver. */
  public ExactSolver() {}

  /**
   * Estimates at once the operations that solving a model takes. One core does some 5e9 of them in
   * a second. The estimate is infinite if the solve would not fit in memory.
   */
  public static double work(Model model) {
    return SweepPlan.workIfItFits(StateSpace.merged(model), SweepPlan::solveWork);
  }

  @Override
  public String id() {
    return "exact";
  }

  @Override
  public String description() {
    return "the optimal policy with a proven error bound, by factored sweeps; for small systems";
  }

  @Override
  public List<Setting<?>> settings() {
    return Convergence.SETTINGS;
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Optional.of(
        new SolverEstimate(Guarantee.OPTIMAL, work(request.model()) / WORK_PER_SECOND));
  }

  @Override
  public Solution solve(SolveRequest request) {
    return solve(request, StateSpace.merged(request.model()), null);
  }

  @Override
  public Solution solve(SolveRequest request, ToDoubleFunction<State> stateCost) {
    return solve(request, StateSpace.unmerged(request.model()), stateCost);
  }

  private Solution solve(
      SolveRequest request, StateSpace space, @Nullable ToDoubleFunction<State> stateCost) {
    requireSupport(request.model());
    Convergence convergence =
        new Convergence(this, request, stateCost == null ? 0 : Double.NEGATIVE_INFINITY);
    SweepPlan plan =
        SweepPlan.of(
            space,
            "solving " + request.model().size() + " components exactly",
            "use the solver 'auto', which picks an approximate one, or 'fvi'");
    SweepThreads threads = new SweepThreads(request.workers(), request.monitor(), plan.sweepWork());
    try {
      PolicyIteration sweeps =
          new PolicyIteration(plan, threads, stateCost == null ? null : tabulate(space, stateCost));
      if (request.warmStart().orElse(null) instanceof TablePolicy earlier
          && earlier.covers(request.model())) {
        sweeps.startFrom(index -> earlier.value(space.state(index)).orElseThrow());
      }
      iterate(space, sweeps, convergence);
      return convergence.solution();
    } catch (CancellationException e) {
      return convergence.solution();
    }
  }

  private static double[] tabulate(StateSpace space, ToDoubleFunction<State> stateCost) {
    double[] costs = new double[space.inspected().size()];
    Arrays.setAll(costs, index -> stateCost.applyAsDouble(space.state(index)));
    if (!Arrays.stream(costs).allMatch(Double::isFinite)) {
      throw new InvalidInputException("the cost added to each state must be finite");
    }
    return costs;
  }

  private static void iterate(StateSpace space, PolicyIteration sweeps, Convergence convergence) {
    double target = Double.POSITIVE_INFINITY;
    double evaluated = 0;
    while (true) {
      MacQueenBounds bounds = sweeps.improve();
      Policy greedy =
          TablePolicy.of(space, sweeps.estimate(bounds, convergence.floor), sweeps.actions());
      if (convergence.isFinal(bounds, greedy, sweeps.count())) {
        return;
      }
      // The target only falls, so the rounds become exact policy iteration, which cannot cycle. If
      // the new actions gained nothing, they are probably optimal and worth evaluating in full.
      target = bounds.span() <= evaluated ? 0 : EVALUATION_DEPTH * Math.min(target, bounds.span());
      evaluated =
          sweeps.evaluate(bounds, target, convergence.tolerance, convergence.maxSweeps).span();
    }
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return TablePolicy.restore(request.model(), parameters);
  }
}
