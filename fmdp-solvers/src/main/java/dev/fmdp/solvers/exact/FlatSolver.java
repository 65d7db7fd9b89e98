package dev.fmdp.solvers.exact;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.exact.internal.iteration.Convergence;
import dev.fmdp.solvers.exact.internal.iteration.FlatModel;
import dev.fmdp.solvers.exact.internal.iteration.MacQueenBounds;
import dev.fmdp.solvers.exact.internal.iteration.TablePolicy;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Textbook value iteration on a dense matrix, stopped by the same proven bound as {@link
 * ExactSolver}. It is the paper's baseline: a sweep takes N^(2K) operations and as many numbers of
 * memory. Choose it only to compare against.
 */
public final class FlatSolver implements Solver {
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
    return Convergence.SETTINGS;
  }

  @Override
  public Optional<SolverEstimate> estimate(SolveRequest request) {
    Model model = request.model();
    // It lists all that the factored solver does, and each sweep also multiplies by the matrix.
    double matrix = Math.pow(model.stateCount(), 2.0 * model.size());
    double work = ExactSolver.work(model) + TYPICAL_SWEEPS * matrix;
    return Optional.of(new SolverEstimate(Guarantee.OPTIMAL, work / ExactSolver.WORK_PER_SECOND));
  }

  @Override
  public Solution solve(SolveRequest request) {
    requireSupport(request.model());
    Convergence convergence = new Convergence(this, request, 0);
    StateSpace space = StateSpace.unmerged(request.model());
    FlatModel.requireRoom(space);
    double states = space.inspected().count();
    try {
      iterate(
          space,
          new SweepThreads(request.workers(), request.monitor(), states * states),
          convergence);
      return convergence.solution();
    } catch (CancellationException e) {
      return convergence.solution();
    }
  }

  private static void iterate(StateSpace space, SweepThreads threads, Convergence convergence) {
    FlatModel flat = new FlatModel(space, threads);
    double[] values = new double[space.inspected().size()];
    double[] backup = new double[values.length];
    MacQueenBounds.Arithmetic arithmetic =
        MacQueenBounds.Arithmetic.of(space.model(), 2 * values.length, 0);
    for (int sweep = 1; ; sweep++) {
      Action[] best = flat.backUp(values, backup);
      MacQueenBounds bounds = new MacQueenBounds(arithmetic, values, backup, threads);
      Policy greedy =
          TablePolicy.of(space, bounds.estimate(backup, convergence.floor), state -> best[state]);
      if (convergence.isFinal(bounds, greedy, sweep)) {
        return;
      }
      // A constant changes neither the actions nor the bound, and without it the values stay small.
      Arrays.setAll(values, state -> backup[state] - bounds.drift());
    }
  }

  @Override
  public Policy restore(SolveRequest request, Parameters parameters) {
    return TablePolicy.restore(request.model(), parameters);
  }
}
