package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;

/** Holds any solver to a deadline, through its monitor. */
public final class TimedSolve {
  private TimedSolve() {}

  /** Returns the best that the solver has by the deadline. */
  public static Solution of(Solver solver, SolveRequest request, Deadline deadline) {
    Solution solution = solver.solve(request.withMonitor(deadline.watch(request.monitor())));
    return solution.stopReason() == StopReason.CANCELLED
            && !request.monitor().cancelled()
            && !request.monitor().stopping()
        ? solution.withStopReason(StopReason.TIME_LIMIT)
        : solution;
  }
}
