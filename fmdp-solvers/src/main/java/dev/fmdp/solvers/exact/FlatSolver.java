package dev.fmdp.solvers.exact;

import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.exact.internal.bellman.SweepPlan;
import dev.fmdp.solvers.exact.internal.iteration.ExactSolve;
import dev.fmdp.solvers.exact.internal.iteration.Method;
import dev.fmdp.solvers.exact.internal.policy.TablePolicy;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.internal.work.Work;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Textbook value iteration on a dense matrix, stopped by the same proven bound as {@link
 * ExactSolver}. It is the paper's baseline: a sweep takes N^(2K) operations and as many numbers of
 * memory. Choose it only to compare against.
 */
public final class FlatSolver implements Solver {
  /** Ten digits at a discount of 0.9 take about this many sweeps. */
  private static final int TYPICAL_SWEEPS = 200;

  /** Creates the solver. */
  public FlatSolver() {}

  @Override
  public String id() {
    return "flat";
  }

  @Override
  public String description() {
    return "textbook value iteration on a dense transition matrix; the paper's baseline";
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
    Model model = request.model();
    // It lists all that the factored solver does, and each sweep also multiplies by the matrix.
    double matrix = Math.pow(model.stateCount(), 2.0 * model.size());
    double work =
        SweepPlan.workToSolve(model) + model.objective().horizon().orElse(TYPICAL_SWEEPS) * matrix;
    return Optional.of(new SolverEstimate(Guarantee.OPTIMAL, work / Work.PER_SECOND));
  }

  @Override
  public Solution solve(SolveRequest request) {
    StateSpace space = StateSpace.unmerged(request.model());
    ExactSolve solve = new ExactSolve(this, request, space);
    return solve
        .run(
            SweepPlan.withMatrix(space, solve.mostTables()),
            UnaryOperator.identity(),
            Method.VALUE_ITERATION)
        .solution();
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return TablePolicy.restore(request.model(), parameters);
  }
}
