package dev.fmdp.learning.fit.internal.range;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.exact.ExactEvaluation;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Costs policies roughly, in as many models as a fixed amount of work allows: exactly if the system
 * is tiny, and otherwise by a few short runs, with one of several lucks.
 */
public final class Trials {
  /** The component-epochs that one policy plays over all the models, unless the least is more. */
  private static final double WORK = 2e6;

  /** What an epoch costs apart from its components, in components. */
  private static final int EPOCH_OVERHEAD = 20;

  /** Of 39 draws, the second from each end has 5% of the distribution beyond it on average. */
  private static final int LEAST_DRAWS = 39;

  private static final int MOST_DRAWS = 99;

  /**
   * The draws that share a luck. The fitted model's own noise on it moves them all alike, so with
   * one luck it would shift the range, where with several it widens it.
   */
  private static final int DRAWS_PER_LUCK = 12;

  /** A run of a large system is cut short, but not below this; its later half prices the rest. */
  private static final int LEAST_EPOCHS = 20;

  /** Up to this many states, solving for a policy's cost is cheaper than those runs. */
  private static final double EXACT_STATES = 1000;

  private final State start;
  private final long seed;
  private final boolean exact;
  private final EpochWeights weights;
  private final int draws;
  private final int runs;

  public Trials(SolveRequest request) {
    Model model = request.model();
    start = request.start();
    seed = request.seed();
    exact = Math.pow(model.stateCount(), model.size()) <= EXACT_STATES;
    double affordable = WORK / (model.size() + EPOCH_OVERHEAD);
    EpochWeights whole = EpochWeights.of(model);
    int longest = (int) Math.max(LEAST_EPOCHS, affordable / LEAST_DRAWS);
    weights = whole.head() <= longest ? whole : whole.cutTo(longest);
    int allRuns = (int) (affordable / weights.head());
    draws = Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, allRuns));
    runs = Math.max(1, allRuns / draws);
  }

  /** Returns the number of models to draw. */
  public int draws() {
    return draws;
  }

  /** Returns the number of lucks to deal the draws among. */
  public int lucks() {
    return exact ? 1 : draws / DRAWS_PER_LUCK;
  }

  /** Returns a policy that acts the same, and on a tiny system decides once in each state. */
  public Policy prepared(Policy policy) {
    if (!exact || policy.stationaryFrom() > 0) {
      return policy;
    }
    Map<State, Action> known = new ConcurrentHashMap<>();
    return state -> known.computeIfAbsent(state, policy::recommend);
  }

  /** Returns a policy's cost, or throws {@link CancellationException} once the monitor cancels. */
  public double cost(Model model, Policy policy, int luck, Monitor monitor) {
    try {
      return exact
          ? ExactEvaluation.of(model, policy, Workers.of(1), monitor).applyAsDouble(start)
          : simulated(model, policy, luck, monitor);
    } catch (TooLargeException unsettled) {
      return simulated(model, policy, luck, monitor);
    }
  }

  private double simulated(Model model, Policy policy, int luck, Monitor monitor) {
    return new SplittableRandom(seed)
        .longs()
        .skip((long) luck * runs)
        .limit(runs)
        .mapToDouble(run -> play(model, policy, run, monitor))
        .average()
        .orElseThrow();
  }

  private double play(Model model, Policy policy, long run, Monitor monitor) {
    Simulator simulator = Simulator.of(model, start, run);
    int head = weights.head();
    int lateFrom = head / 2;
    double total = 0;
    double late = 0;
    for (int epoch = 0; epoch < head; epoch++) {
      if (monitor.cancelled()) {
        throw new CancellationException();
      }
      double cost = simulator.step(policy.recommend(simulator.state(), epoch)).cost();
      total += weights.at(epoch) * cost;
      late += epoch >= lateFrom ? cost / (head - lateFrom) : 0;
    }
    return total
        + weights.from(head) * late
        + model.objective().finalWeight() * model.pricing().finalCost(simulator.state());
  }
}
