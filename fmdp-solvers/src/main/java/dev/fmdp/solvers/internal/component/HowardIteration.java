package dev.fmdp.solvers.internal.component;

import java.util.Arrays;

/**
 * Solves one component's stationary problem, V = min over pairs of cost + (1 - leak) E[V], by
 * Howard's policy iteration. Each solve starts from the last one's policy. Not thread-safe.
 *
 * <p>A policy is evaluated by eliminating states as Grassmann, Taksar and Heyman do. That never
 * subtracts, so each value keeps its own digits, however small the leak or unlike the costs.
 */
public final class HowardIteration {
  /** It takes a handful of rounds; this only ends a cycle among pairs that rounding ties. */
  private static final int MOST_ROUNDS = 200;

  /** In roundings of one backup: what proven values are kept below their own backup. */
  private static final double MARGIN = 4;

  private final ComponentMdp mdp;
  private final int[] policy;
  private final double[][] moves;
  private final double[] leaks;
  private final double[] exits;

  public HowardIteration(ComponentMdp mdp) {
    this.mdp = mdp;
    int states = mdp.states();
    policy = new int[states];
    Arrays.setAll(policy, mdp::first);
    moves = new double[states][states];
    leaks = new double[states];
    exits = new double[states];
  }

  /**
   * Returns the optimal values. A pair of infinite cost is forbidden; no state may have only such.
   */
  double[] solve(double[] costs, double leak) {
    for (int state = 0; state < policy.length; state++) {
      if (Double.isInfinite(costs[policy[state]])) {
        policy[state] = cheapest(state, costs);
      }
    }
    double[] values = evaluate(costs, leak);
    for (int round = 0; round < MOST_ROUNDS && improve(costs, leak, values); round++) {
      values = evaluate(costs, leak);
    }
    return values;
  }

  /**
   * Returns values that are proven to be at most the optimal ones, as V <= TV. Solving V = (1 -
   * margin) TV leaves each state room for its own rounding, so a huge cost in one state takes
   * nothing from the others. The inequality is then checked, and any excess is taken off.
   */
  public double[] provenValues(double[] costs, double discount) {
    double margin = MARGIN * mdp.rounding();
    double[] values = solve(costs, 1 - discount + discount * margin);
    Arrays.setAll(values, state -> (1 - margin) * values[state]);
    double excess = 0;
    for (int state = 0; state < values.length; state++) {
      for (int pair = mdp.first(state); pair < mdp.first(state + 1); pair++) {
        double q = costs[pair] + discount * mdp.expected(pair, values);
        excess = Math.max(excess, values[state] - (1 - mdp.rounding()) * q);
      }
    }
    for (int state = 0; state < values.length; state++) {
      values[state] = Math.max(0, values[state] - excess / (1 - discount));
    }
    return values;
  }

  private int cheapest(int state, double[] costs) {
    int best = mdp.first(state);
    for (int pair = best + 1; pair < mdp.first(state + 1); pair++) {
      best = costs[pair] < costs[best] ? pair : best;
    }
    return best;
  }

  private boolean improve(double[] costs, double leak, double[] values) {
    boolean changed = false;
    for (int state = 0; state < policy.length; state++) {
      double own = costs[policy[state]] + (1 - leak) * mdp.expected(policy[state], values);
      double least = own - mdp.rounding() * Math.abs(own);
      for (int pair = mdp.first(state); pair < mdp.first(state + 1); pair++) {
        double q = costs[pair] + (1 - leak) * mdp.expected(pair, values);
        if (q < least) {
          least = q;
          policy[state] = pair;
          changed = true;
        }
      }
    }
    return changed;
  }

  /** Returns the discounted sum of {@code amounts}, which are by pair, under the current policy. */
  public double[] evaluate(double[] amounts, double leak) {
    int states = policy.length;
    double[] values = new double[states];
    for (int state = 0; state < states; state++) {
      Arrays.fill(moves[state], 0);
      mdp.spread(policy[state], 1 - leak, moves[state]);
      leaks[state] = leak;
      values[state] = amounts[policy[state]];
    }
    for (int gone = 0; gone < states; gone++) {
      // 1 - P(stay), found as the sum of the ways to leave.
      exits[gone] = leaks[gone];
      for (int to = gone + 1; to < states; to++) {
        exits[gone] += moves[gone][to];
      }
      for (int from = gone + 1; from < states; from++) {
        double visits = moves[from][gone] / exits[gone];
        if (visits > 0) {
          values[from] += visits * values[gone];
          leaks[from] += visits * leaks[gone];
          for (int to = gone + 1; to < states; to++) {
            moves[from][to] += visits * moves[gone][to];
          }
        }
      }
    }
    for (int state = states - 1; state >= 0; state--) {
      for (int to = state + 1; to < states; to++) {
        values[state] += moves[state][to] * values[to];
      }
      values[state] /= exits[state];
    }
    return values;
  }
}
