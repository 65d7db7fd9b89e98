package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.internal.window.GreedyPolicy;
import dev.fmdp.solvers.internal.window.WindowValue;
import org.jspecify.annotations.Nullable;

/**
 * Simulated runs of one policy, each an unbiased sample of its cost up to the horizon.
 *
 * <p>Where the policy is greedy for a value function of this very model, a run adds up Q minus
 * value and not costs. That has the same mean for any value function, and far less noise for a good
 * one.
 */
public final class Rollouts {
  /** The cost beyond the horizon is kept below this share of a typical run's cost. */
  private static final double TRUNCATION = 2e-4;

  private final Model model;
  private final State start;
  private final Policy policy;
  private final Monitor monitor;
  private final @Nullable GreedyPolicy greedy;
  private final double largestTail;
  private final long horizon;

  Rollouts(Model model, State start, Policy policy, long pilotSeed, Monitor monitor) {
    this.model = model;
    this.start = start;
    this.policy = policy;
    this.monitor = monitor;
    double dearest = model.pricing().dearestEpoch() / (1 - model.discount());
    greedy =
        policy instanceof GreedyPolicy own
                && own.function().windows().model().equals(model)
                && own.function().magnitude() <= 20 * dearest
            ? own
            : null;
    largestTail = dearest + (greedy == null ? 0 : greedy.function().magnitude());
    horizon = pilot(pilotSeed);
  }

  /** Finds the horizon from a run of its own, so that it does not depend on the samples. */
  private long pilot(long seed) {
    Simulator simulator = Simulator.of(model, start, seed);
    double total = 0;
    long epochs = 0;
    for (double weight = 1;
        weight * largestTail > TRUNCATION * Math.max(total, 1e-13 * largestTail)
            && !monitor.cancelled();
        weight *= model.discount()) {
      total +=
          weight * simulator.step(policy.recommend(simulator.state(), simulator.epoch())).cost();
      epochs++;
    }
    return epochs;
  }

  long horizon() {
    return horizon;
  }

  /** Returns a bound on what the horizon leaves out. */
  double truncationError() {
    return Math.pow(model.discount(), (double) horizon) * largestTail;
  }

  /** Returns one run's cost, or NaN if it was cancelled. */
  double run(long seed) {
    Simulator simulator = Simulator.of(model, start, seed);
    double total = greedy == null ? 0 : greedy.function().at(start);
    double weight = 1;
    for (long epoch = 0; epoch < horizon; epoch++, weight *= model.discount()) {
      if (monitor.cancelled()) {
        return Double.NaN;
      }
      State state = simulator.state();
      if (greedy == null) {
        total += weight * simulator.step(policy.recommend(state, simulator.epoch())).cost();
      } else {
        WindowValue.Choice choice = greedy.choose(state);
        total += weight * (choice.value() - greedy.function().at(state));
        simulator.step(choice.action());
      }
    }
    return total;
  }
}
