package dev.fmdp.solvers.fvi;

import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkPolicy;
import dev.fmdp.solvers.internal.network.WearDifferences;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Bellman's update on a sample of a network's states, in its two halves, each fitted by a {@link
 * Backfit}.
 */
final class NetworkUpdate {
  private static final int PIECES = 4;

  private final SolveRequest request;
  private final Links links;
  private final List<State> inspected;
  private final List<State> afterAction;
  private final Optional<ToDoubleFunction<State>> stateCost;

  private final Backfit ofInspected;
  private final Backfit ofAfterAction;

  NetworkUpdate(
      SolveRequest request,
      Links links,
      NetworkSample sample,
      boolean fitsLinks,
      Optional<ToDoubleFunction<State>> stateCost) {
    this.request = request;
    this.links = links;
    inspected = sample.inspected();
    afterAction = sample.afterAction();
    this.stateCost = stateCost;

    ofInspected = new Backfit(links, inspected, fitsLinks);
    ofAfterAction = new Backfit(links, afterAction, fitsLinks);
  }

  /** Returns the phase with this V, and the U that it gives; {@code like} starts the fit. */
  NetworkPolicy.Phase before(double[] values, NetworkPolicy.Phase like) {
    return new NetworkPolicy.Phase(
        fit(afterAction, ofAfterAction, like.afterAction(), i -> observeWear(values, i)), values);
  }

  private double observeWear(double[] values, int sample) {
    WearDifferences wear = new WearDifferences(links, values, afterAction.get(sample));
    double[] byState = new double[links.model().stateCount()];
    for (int k = 0; k < links.model().size(); k++) {
      for (int state = 0; state < byState.length; state++) {
        byState[state] = wear.of(k, state);
      }
      ofAfterAction.observe(sample, k, byState);
    }
    return wear.value();
  }

  /** Returns V at the start of an epoch in which this phase holds. */
  double[] values(NetworkPolicy.Phase phase, int epoch) {
    return fit(inspected, ofInspected, phase.inspected(), i -> observeActing(phase, i, epoch));
  }

  private double observeActing(NetworkPolicy.Phase phase, int sample, int epoch) {
    State state = inspected.get(sample);
    Differences acting = Differences.of(links, phase.afterAction(), state, epoch);
    double[] byState = new double[links.model().stateCount()];
    for (int k = 0; k < state.size(); k++) {
      acting.byState(k, byState);
      for (int own = 0; own < byState.length && stateCost.isPresent(); own++) {
        int[] changed = state.toArray();
        changed[k] = own;
        byState[own] += stateCost.get().applyAsDouble(State.of(changed));
      }
      ofInspected.observe(sample, k, byState);
    }
    return acting.value() + stateCost.map(cost -> cost.applyAsDouble(state)).orElse(0.0);
  }

  /** The differences give all but the constant, which is set to match the mean. */
  private double[] fit(List<State> sample, Backfit fit, double[] like, IntToDoubleFunction update) {
    double[] targets = new double[sample.size()];
    // Neighbouring samples share cache lines, so each piece takes a stretch of them.
    request
        .workers()
        .forEach(
            PIECES,
            piece -> {
              for (int i = piece * targets.length / PIECES;
                  i < (piece + 1) * targets.length / PIECES && !request.monitor().cancelled();
                  i++) {
                targets[i] = update.applyAsDouble(i);
              }
            });
    double[] weights = fit.fit(like);
    links.shift(
        weights,
        IntStream.range(0, targets.length)
            .mapToDouble(i -> targets[i] - links.sum(weights, sample.get(i)))
            .average()
            .orElseThrow());
    return weights;
  }

  /** Returns the mean of V over the sample. */
  double mean(double[] values) {
    return inspected.stream()
        .mapToDouble(state -> links.sum(values, state))
        .average()
        .orElseThrow();
  }

  /**
   * Returns how far apart two functions are, constants aside, as a share of the first one's size.
   */
  double distance(double[] values, double[] other) {
    int best = links.model().stateCount() - 1;
    double apart = 0;
    double size = Double.MIN_NORMAL;
    for (int i = 0; i < values.length; i++) {
      double one = values[i] - (i <= best ? values[best] : 0);
      double step = one - other[i] + (i <= best ? other[best] : 0);
      apart += step * step;
      size += one * one;
    }
    return Math.sqrt(apart / size);
  }
}
