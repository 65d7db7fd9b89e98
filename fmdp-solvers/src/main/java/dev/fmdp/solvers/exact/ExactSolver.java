package dev.fmdp.solvers.exact;

import dev.fmdp.model.Feature;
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
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import dev.fmdp.solvers.exact.internal.iteration.ExactSolve;
import dev.fmdp.solvers.exact.internal.iteration.Method;
import dev.fmdp.solvers.exact.internal.policy.TablePolicy;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.internal.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The optimal policy and its cost in every state, with a proven error bound. Choose it whenever it
 * fits: to about 24 components where three states reduce to two, and 15 where they do not.
 *
 * <p>It runs policy iteration, or backward induction to a horizon, with no transition matrix.
 * States that differ only by a constant cost are merged first. The expectation over wear sums out
 * one component at a time, in K N^(K + 2 radius + 1) operations. The minimum over actions takes one
 * component's options at a time, or goes through the actions if they are few or a budget limits
 * them. Each policy is evaluated by GMRES, so the number of sweeps hardly depends on the discount.
 * Memory is a few dozen numbers per state, and a few more for each epoch of a horizon.
 *
 * <p>On a network it searches for an order of elimination, and goes through the actions. In any
 * layout it can leave out the states that wear never leads to, and answers for them by one backup.
 */
public final class ExactSolver implements StateCostSolver {

  /** Creates the solver. */
  public ExactSolver() {}

  /**
   * Estimates at once the operations that solving a model takes. One core does some 5e9 of them in
   * a second. The estimate is infinite if the solve would not fit in memory.
   *
   * @deprecated use {@link #estimate}, which every solver has
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // What it calls is not API.
  public static double work(Model model) {
    return SweepPlan.workToSolve(model);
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
    return ExactSolve.SETTINGS;
  }

  @Override
  public Set<Feature> supports() {
    return ExactSolve.FEATURES;
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    return Work.estimate(Guarantee.OPTIMAL, () -> SweepPlan.workToSolve(request.model()));
  }

  @Override
  public Solution solve(SolveRequest request) {
    StateSpace space = SweepPlan.spaceToSolve(request.model());
    ExactSolve solve = new ExactSolve(this, request, space);
    SweepPlan plan = SweepPlan.forSolving(space, solve.mostTables());
    return solve.run(plan, UnaryOperator.identity(), Method.POLICY_ITERATION).solution();
  }

  @Override
  public Solution solve(SolveRequest request, ToDoubleFunction<State> stateCost) {
    StateSpace space = StateSpace.unmerged(request.model());
    ExactSolve solve = new ExactSolve(this, request, space);
    SweepPlan plan = SweepPlan.forSolving(space, solve.mostTables());
    double[] costs = tabulate(space, stateCost);
    // The methods need costs of 0 or more, and a constant changes no action.
    double least = Arrays.stream(costs).min().orElseThrow();
    Arrays.setAll(costs, state -> costs[state] - least);
    return solve
        .run(plan, bellman -> bellman.withStateCosts(costs), Method.POLICY_ITERATION)
        .unbounded(least);
  }

  private static double[] tabulate(StateSpace space, ToDoubleFunction<State> stateCost) {
    double[] costs = new double[space.inspected().size()];
    Arrays.setAll(costs, index -> stateCost.applyAsDouble(space.state(index)));
    if (!Arrays.stream(costs).allMatch(Double::isFinite)) {
      throw new InvalidInputException("the cost added to each state must be finite");
    }
    return costs;
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return TablePolicy.restore(request.model(), parameters);
  }
}
