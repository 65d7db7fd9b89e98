package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.ControlVariate;
import dev.fmdp.solvers.internal.single.Standalone;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Where a fit starts: a policy that says which states to sample, and first values on them.
 *
 * <p>They come from the request's warm start, which may be any solver's policy for any model. Where
 * it has no values, no legal action or states of another shape, they come from what each component
 * would cost if it stood alone.
 */
final class WarmStart implements Policy {
  private final Model model;
  private final FittedPolicy cold;
  private final Optional<Policy> warm;

  WarmStart(SolveRequest request, Windows windows, Optional<Failures> failures) {
    model = request.model();
    cold = FittedPolicy.stationary(FittedValue.of(Standalone.sum(windows), failures));
    warm = request.warmStart().filter(this::readsOurStates);
  }

  private boolean readsOurStates(Policy policy) {
    try {
      return policy.recommend(model.bestState()).size() == model.size();
    } catch (InvalidInputException e) {
      return false;
    }
  }

  /** Returns a policy of this solver's own, to stand until a round has finished. */
  FittedPolicy cold() {
    return cold;
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    try {
      return warm.map(policy -> policy.recommend(state, epoch))
          .filter(action -> model.allows(state, action, epoch))
          .orElseGet(() -> cold.recommend(state, epoch));
    } catch (InvalidInputException e) {
      // The warm policy's own model ended at an earlier horizon.
      return cold.recommend(state, epoch);
    }
  }

  @Override
  public int stationaryFrom() {
    return Math.max(cold.stationaryFrom(), warm.map(Policy::stationaryFrom).orElse(0));
  }

  /** Returns the warm policy's values, fitted on the projection's sample. */
  FittedValue function(Projection projection) {
    return warm.map(policy -> projection.sample.map(projection.request, values(policy)))
        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
        .map(projection::fit)
        .orElse(cold.last());
  }

  /** A control variate is preferred, as it has relative values under average cost too. */
  private ToDoubleFunction<State> values(Policy policy) {
    if (policy instanceof FittedPolicy fitted) {
      return fitted.in(0)::at;
    }
    Optional<ControlVariate> variate =
        policy instanceof ControlVariate.Source source
            ? source.controlVariate(model)
            : Optional.empty();
    return variate.isPresent()
        ? state -> variate.get().value(state, 0)
        : state -> policy.value(state).orElse(Double.NaN) - model.pricing().stateCost(state);
  }
}
