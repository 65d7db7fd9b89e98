package dev.fmdp.solvers.planning.internal;

import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.Solvers;
import java.util.List;
import java.util.Optional;

/** What the registered solvers say that they could do for a request. */
final class Capable {
  private Capable() {}

  /** Returns the rules that can take the request's model. */
  static List<Solver> rules(SolveRequest request) {
    return Solvers.all().stream()
        .filter(solver -> guarantee(solver, request).filter(Guarantee::isRule).isPresent())
        .toList();
  }

  static Optional<Guarantee> guarantee(Solver solver, SolveRequest request) {
    return solver.supports().containsAll(request.model().features())
        ? solver.estimate(request).map(SolverEstimate::guarantee)
        : Optional.empty();
  }
}
