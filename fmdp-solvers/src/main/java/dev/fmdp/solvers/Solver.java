package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import java.util.Optional;
import java.util.OptionalDouble;

/** A plugin that turns a model into a policy. */
public interface Solver extends Plugin {
  /**
   * Solves a model. The same request gives the same result, whatever its workers. Once the
   * request's monitor is cancelled, it returns soon, with a legal policy and {@link
   * StopReason#CANCELLED}.
   *
   * @throws TooLargeException at once, if the model is beyond this solver
   * @throws UnsupportedModelException if the model has a feature that it does not support
   */
  Solution solve(SolveRequest request);

  /** Solves a model with the default settings and seed, from the best state. */
  default Solution solve(Model model) {
    return solve(SolveRequest.of(model));
  }

  /**
   * Says at once what solving a request would give and take, for a model that it {@link
   * #supports()}. The solver {@code auto} chooses among those that answer; by default a solver does
   * not.
   */
  default Optional<SolverEstimate> estimate(SolveRequest request) {
    return Optional.empty();
  }

  /**
   * Proves a lower bound from the request's start. Override it where that needs less than a solve.
   */
  default OptionalDouble proveBound(SolveRequest request) {
    return solve(request).lowerBound();
  }

  /**
   * Rebuilds a saved policy from the request that made it and its {@link Policy#parameters()}. By
   * default it solves the request again; override it where that is slow.
   */
  default Policy restore(SolveRequest request, Parameters parameters) {
    return solve(request).policy();
  }
}
