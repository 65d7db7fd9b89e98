package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.internal.network.Links;
import dev.fmdp.solvers.internal.network.NetworkPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * One round of fitting on a network. It goes back from the horizon, or from far in the future, on
 * one sample until the functions settle; and then through the listed first epochs, each on its own.
 */
final class NetworkInduction {
  /** Before a horizon, each phase that is kept is this many times further from it than the last. */
  private static final double PHASE_GROWTH = 1.3;

  /** That keeps at most about this many. */
  static final int LATE_PHASES = 16;

  /** With no horizon an update goes this share of the way, which damps periodic wear and prices. */
  private static final double STEP = 0.8;

  /**
   * Actions that flip between updates keep the functions from settling fully. They have settled
   * when updates are below this share of them, and have not shrunk by that factor for so many in a
   * row.
   */
  private static final double JITTER = 0.05;

  private static final double PROGRESS = 0.97;
  private static final int PATIENCE = 3;

  private final SolveRequest request;
  private final Links links;
  private final Model model;
  private final Fit.Limits limits;
  private final Function<NetworkSample, NetworkUpdate> updateOn;
  private final NavigableMap<Integer, NetworkPolicy.Phase> phases = new TreeMap<>();
  private StopReason reason = StopReason.COMPLETED;
  private int iterations;

  NetworkInduction(
      SolveRequest request,
      Links links,
      Fit.Limits limits,
      Function<NetworkSample, NetworkUpdate> updateOn) {
    this.request = request;
    this.links = links;
    this.limits = limits;
    this.updateOn = updateOn;
    model = links.model();
  }

  int iterations() {
    return iterations;
  }

  StopReason stopReason() {
    return reason;
  }

  /**
   * Returns the policy; {@code like} starts the fit. One that fails or is cancelled is the
   * components' own.
   */
  NetworkPolicy run(NetworkPolicy.Phase like, List<NetworkSample> listed, NetworkSample later) {
    NetworkPolicy.Phase phase = like;
    double[] values = model.objective().isFinite() ? finalCost() : like.inspected();
    if (model.objective().plays(listed.size())) {
      NetworkUpdate update = updateOn.apply(later);
      phase = settle(update, update.before(values, like), listed.size());
      phases.put(listed.size(), phase);
      values = listed.isEmpty() ? values : update.values(phase, listed.size());
    }
    for (int epoch = listed.size() - 1; epoch >= 0 && !request.monitor().cancelled(); epoch--) {
      NetworkUpdate update = updateOn.apply(listed.get(epoch));
      phase = update.before(values, phase);
      phases.put(epoch, phase);
      values = epoch > 0 ? update.values(phase, epoch) : values;
      iterations++;
    }
    if (request.monitor().cancelled()
        || !Arrays.stream(phase.afterAction()).allMatch(Double::isFinite)) {
      reason = request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.DIVERGED;
      return NetworkPolicy.standalone(links);
    }
    return new NetworkPolicy(links, phases);
  }

  /** Returns the phase of the epoch {@code first}, from that of the last epoch. */
  private NetworkPolicy.Phase settle(NetworkUpdate update, NetworkPolicy.Phase last, int first) {
    boolean finite = model.objective().isFinite();
    int end = finite ? model.objective().horizon().orElseThrow() - 1 : Integer.MAX_VALUE;
    NetworkPolicy.Phase phase = last;
    double nearest = Double.POSITIVE_INFINITY;
    int stalled = 0;
    for (int epoch = end; epoch > first && !request.monitor().cancelled(); epoch--) {
      if (finite && (phases.isEmpty() || end - epoch >= PHASE_GROWTH * (end - phases.firstKey()))) {
        phases.put(epoch, phase);
      }
      double[] later = phase.inspected();
      double[] values = update.values(phase, epoch);
      double distance = update.distance(values, later);
      iterations++;
      stalled = distance < PROGRESS * nearest ? 0 : stalled + 1;
      nearest = Math.min(nearest, distance);
      boolean settled =
          iterations > 1
              && (!(distance > limits.tolerance()) || (stalled >= PATIENCE && distance < JITTER));
      double growth = update.mean(values) - update.mean(later);
      if (!finite) {
        Arrays.setAll(values, i -> STEP * values[i] + (1 - STEP) * later[i]);
        // The constant is moved straight to where it would settle; under average cost it stays.
        links.shift(
            values,
            growth * (model.objective().isAverage() ? -STEP : 1 / (1 - model.discount()) - STEP));
      }
      phase = update.before(values, phase);
      if (epoch - 1 > first && (settled || iterations >= limits.iterations())) {
        reason = settled ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
        skip(phase, finite ? growth : 0, epoch - 1 - first);
        break;
      }
    }
    return phase;
  }

  /** Each skipped epoch adds the last one's {@code growth}, discounted once more. */
  private void skip(NetworkPolicy.Phase phase, double growth, int epochs) {
    double discount = model.discount();
    double added =
        growth
            * (discount == 1
                ? epochs
                : discount * (1 - Math.pow(discount, epochs)) / (1 - discount));
    links.shift(phase.inspected(), added);
    links.shift(phase.afterAction(), discount * added);
  }

  private double[] finalCost() {
    double[][] costs = new double[model.size()][model.stateCount()];
    for (int k = 0; k < costs.length; k++) {
      for (int state = 0; state < model.stateCount(); state++) {
        costs[k][state] = model.pricing().finalCost(k, state);
      }
    }
    return links.additive(costs);
  }
}
