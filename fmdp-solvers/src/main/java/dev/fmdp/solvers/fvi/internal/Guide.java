package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.Optional;

/**
 * The policy whose runs the first round samples. It is the request's warm start, which may be any
 * solver's policy for any model, wherever that has a legal action.
 */
final class Guide implements Policy {
  private final SolveRequest request;
  private final Policy fallback;

  Guide(SolveRequest request, Policy fallback) {
    this.request = request;
    this.fallback = fallback;
  }

  /** Returns the request's warm start, if its model has states of the same shape. */
  static Optional<Policy> warmStart(SolveRequest request) {
    Model model = request.model();
    try {
      return request
          .warmStart()
          .filter(policy -> policy.recommend(model.bestState()).size() == model.size());
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    try {
      return request
          .warmStart()
          .map(policy -> policy.recommend(state, epoch))
          .filter(
              action ->
                  action.size() == state.size() && request.model().allows(state, action, epoch))
          .orElseGet(() -> fallback.recommend(state, epoch));
    } catch (InvalidInputException e) {
      // Its own model has other states, or ended at an earlier horizon.
      return fallback.recommend(state, epoch);
    }
  }
}
