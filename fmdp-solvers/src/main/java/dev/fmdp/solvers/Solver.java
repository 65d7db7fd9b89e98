package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;

/** A plugin that turns a model into a policy. */
public interface Solver extends Plugin {
  /**
   * Solves a model. The same request gives the same result, whatever its workers. Once the
   * request's monitor is cancelled, it returns soon, with a legal policy and {@link
   * StopReason#CANCELLED}.
   *
   * @throws TooLargeException at once, if the model is beyond this solver
   */
  Solution solve(SolveRequest request);

  /** Solves a model with the default settings and seed, from the best state. */
  default Solution solve(Model model) {
    return solve(SolveRequest.of(model));
  }

  /**
   * Rebuilds a saved policy from the request that made it and its {@link Policy#parameters()}. By
   * default it solves the request again; override it where that is slow.
   */
  default Policy restore(SolveRequest request, Parameters parameters) {
    return solve(request).policy();
  }
}
