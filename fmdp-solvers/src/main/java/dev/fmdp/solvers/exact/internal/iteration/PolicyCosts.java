package dev.fmdp.solvers.exact.internal.iteration;

import dev.fmdp.model.Action;
import dev.fmdp.model.Budget;
import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.exact.internal.bellman.Bellman;
import dev.fmdp.solvers.exact.internal.graph.Lookahead;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The cost of a given policy from every state, under the model's objective. */
public final class PolicyCosts {
  private final Bellman bellman;
  private final Policy policy;
  private final Monitor monitor;
  private final Objective objective;

  public PolicyCosts(Bellman bellman, Policy policy, Monitor monitor) {
    this.bellman = bellman;
    this.policy = policy;
    this.monitor = monitor;
    objective = bellman.space().model().objective();
  }

  /** Returns the costs at epoch 0, or nothing if the sweeps ran out. */
  public Optional<BoundedValues> find(Convergence convergence) {
    if (objective.isFinite()) {
      return Optional.of(toHorizon(objective.horizon().getAsInt(), convergence));
    }
    follow(policy.stationaryFrom());
    if (!Method.POLICY_ITERATION.solve(bellman, convergence, new double[bellman.size()])) {
      return Optional.empty();
    }
    BoundedValues costs = convergence.estimate();
    for (int epoch = policy.stationaryFrom() - 1; epoch >= 0; epoch--) {
      follow(epoch);
      convergence.recordNext(costs);
      costs = oneEpochBefore(costs);
    }
    return Optional.of(costs);
  }

  private BoundedValues toHorizon(int horizon, Convergence convergence) {
    double[] costs = new double[bellman.size()];
    follow(horizon - 1);
    bellman.lookAheadToHorizon(objective.discount());
    bellman.backUp(costs);
    double rounding = (horizon + 1) * bellman.rounding();
    double[] next = new double[bellman.space().skipsStates() ? costs.length : 0];
    convergence.recordNext(new BoundedValues(next, state -> rounding * next[state]));
    for (int epoch = horizon - 2; epoch >= 0; epoch--) {
      System.arraycopy(costs, 0, next, 0, next.length);
      if (epoch < policy.stationaryFrom()) {
        follow(epoch);
      }
      bellman.lookAhead(costs, objective.discount());
      bellman.backUp(costs);
    }
    return new BoundedValues(costs, state -> rounding * costs[state]);
  }

  /**
   * Returns, once the costs are found, the cost from a state that the space skips, as an estimate
   * of that one state. It asks the policy then.
   */
  public Function<State, BoundedValues> whereSkipped(Convergence convergence) {
    // The function outlives the sweeps, and must not keep their tables alive.
    StateSpace space = bellman.space();
    Policy followed = policy;
    double rounding = bellman.rounding();
    BoundedValues next = convergence.next();
    return state -> {
      Model model = space.model();
      Action action = followed.recommend(state, 0);
      model.check(state, action, 0);
      Lookahead lookahead = new Lookahead(model, space.groups(), state, 0);
      double cost = lookahead.cost(action, next.values());
      double error = lookahead.mean(action, lookahead.expectation(next.errors()));
      return new BoundedValues(new double[] {cost}, only -> error + rounding * (error + cost));
    };
  }

  /** The errors go back through the same expectation as the costs do. */
  private BoundedValues oneEpochBefore(BoundedValues later) {
    double[] costs = new double[bellman.size()];
    if (objective.isAverage()) {
      // One epoch adds nothing to an average, but may decide which class the chain ends in.
      bellman.expect(later.values(), 1, costs);
    } else {
      bellman.lookAhead(later.values(), objective.discount());
      bellman.backUp(costs);
    }
    double[] errors = new double[costs.length];
    bellman.expect(later.errors(), objective.discount(), errors);
    double rounding = bellman.rounding();
    return new BoundedValues(
        costs, state -> errors[state] + rounding * (errors[state] + costs[state]));
  }

  private void follow(int epoch) {
    bellman.follow(state -> policy.recommend(state, epoch), poorestLike(epoch), monitor);
  }

  /** Returns the epoch with the least budget, of those in which the policy acts as in this one. */
  private int poorestLike(int epoch) {
    Budget budget = bellman.space().model().budget();
    int from = policy.stationaryFrom();
    return epoch < from
        ? epoch
        : IntStream.rangeClosed(from, Math.max(from, budget.constantFrom()))
            .reduce((one, other) -> budget.at(other) < budget.at(one) ? other : one)
            .orElseThrow();
  }
}
