package dev.fmdp.solvers.fvi.internal;

import dev.fmdp.model.State;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkValues;
import dev.fmdp.solvers.internal.network.WearDifferences;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Bellman's update on a network, in its two halves: acting, and wear. A vector is V's weights. */
final class NetworkUpdate implements Basis.Update<NetworkValues> {
  private final SolveRequest request;
  private final NetworkValues standalone;
  private final Links links;
  private final Sample states;
  private final Optional<ToDoubleFunction<State>> stateCost;
  private final Backfit ofInspected;
  private final Backfit ofAfterAction;

  NetworkUpdate(
      SolveRequest request,
      NetworkValues standalone,
      Sample states,
      boolean fitsLinks,
      Optional<ToDoubleFunction<State>> stateCost) {
    this.request = request;
    this.standalone = standalone;
    this.states = states;
    this.stateCost = stateCost;
    links = standalone.links();
    ofInspected = new Backfit(links, states.inspected(), fitsLinks);
    ofAfterAction = new Backfit(links, states.afterAction(), fitsLinks);
  }

  @Override
  public double[] vector(NetworkValues phase) {
    return phase.inspected();
  }

  @Override
  public NetworkValues fit(double[] values, NetworkValues like) {
    return new NetworkValues(
        links,
        project(
            states.afterAction(), ofAfterAction, like.afterAction(), i -> observeWear(values, i)),
        values);
  }

  private double observeWear(double[] values, int sample) {
    WearDifferences wear = new WearDifferences(links, values, states.afterAction().get(sample));
    double[] byState = new double[links.model().stateCount()];
    for (int k = 0; k < links.model().size(); k++) {
      for (int state = 0; state < byState.length; state++) {
        byState[state] = wear.of(k, state);
      }
      ofAfterAction.observe(sample, k, byState);
    }
    return wear.value();
  }

  @Override
  public double[] backUp(NetworkValues phase, int epoch) {
    return project(
        states.inspected(), ofInspected, phase.inspected(), i -> observeActing(phase, i, epoch));
  }

  private double observeActing(NetworkValues phase, int sample, int epoch) {
    State state = states.inspected().get(sample);
    ActingDifferences acting = new ActingDifferences(links, phase.afterAction(), state, epoch);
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
  private double[] project(
      List<State> sample, Backfit fit, double[] like, IntToDoubleFunction update) {
    double[] targets = states.each(request, update);
    double[] weights = fit.fit(like);
    links.shift(weights, states.mean(i -> targets[i] - links.sum(weights, sample.get(i))));
    return weights;
  }

  /** A warm start may come from a network with other wear, so its U is fitted again. */
  @Override
  public NetworkValues first() {
    return request.warmStart().orElse(null) instanceof GreedyPolicy warm
            && warm.in(Integer.MAX_VALUE) instanceof NetworkValues own
            && own.links().isLaidOutLike(links)
        ? fit(own.inspected(), own)
        : fit(standalone.inspected(), standalone);
  }

  @Override
  public NetworkValues last(NetworkValues like) {
    double[][] costs = new double[links.model().size()][];
    Arrays.setAll(
        costs,
        k ->
            IntStream.range(0, links.model().stateCount())
                .mapToDouble(state -> links.model().pricing().finalCost(k, state))
                .toArray());
    return fit(links.additive(costs), like);
  }

  @Override
  public double mean(double[] values) {
    return states.mean(i -> links.sum(values, states.inspected().get(i)));
  }

  /** The constant stands in the first component's table, so its best state is taken as 0. */
  @Override
  public double spread(double[] values) {
    int best = links.model().stateCount() - 1;
    return Math.sqrt(
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.pow(values[i] - (i <= best ? values[best] : 0), 2))
            .average()
            .orElseThrow());
  }

  @Override
  public void addConstant(double[] values, double constant) {
    links.shift(values, constant);
  }
}
