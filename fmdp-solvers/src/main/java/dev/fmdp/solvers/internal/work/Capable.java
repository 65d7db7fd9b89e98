package dev.fmdp.solvers.internal.work;

import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.Solvers;
import java.util.List;
import java.util.Optional;

/** What solvers say that they could do for a request. */
public final class Capable {
  private Capable() {}

  /** Returns a solver's estimate, if it supports the request's model and gives one. */
  public static Optional<SolverEstimate> estimate(Solver solver, SolveRequest request) {
    return solver.supports().containsAll(request.model().features())
        ? solver.estimate(request)
        : Optional.empty();
  }

  public static Optional<Guarantee> guarantee(Solver solver, SolveRequest request) {
    return estimate(solver, request).map(SolverEstimate::guarantee);
  }

  /** Returns the registered rules that can take the request's model. */
  public static List<Solver> rules(SolveRequest request) {
    return Solvers.all().stream()
        .filter(solver -> guarantee(solver, request).filter(Guarantee::isRule).isPresent())
        .toList();
  }
}
