package dev.fmdp.solvers.internal.component;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A lower bound on one component's least average cost from each state, which may differ between
 * states.
 *
 * <p>Every run ends in a maximal end component: a set of states that some pairs never leave, and
 * within which they lead everywhere. There the average is at least the least of cost + E[h] - h
 * over those pairs, for any h (Odoni's bound). What is left is to choose where to end, and value
 * iteration from below bounds that wherever it stops.
 */
public final class GainBound {
  /** Small enough that discounted values, less the gain, are the bias to many digits. */
  private static final double LEAK = 1e-13;

  /** Each solve finds the gain to about two more digits. */
  private static final int RECENTRINGS = 8;

  /** Wear seldom goes round in circles, and then one sweep for each state is enough. */
  private static final int MOST_SWEEPS = 2000;

  private final ComponentMdp mdp;
  private final double[] costs;
  private final IntPredicate lasting;

  /** The pairs that stay in their end component. */
  private final BitSet staying = new BitSet();

  /** A pair of infinite cost is forbidden, and one that is not {@code lasting} is so in time. */
  public GainBound(ComponentMdp mdp, double[] costs, IntPredicate lasting) {
    this.mdp = mdp;
    this.costs = costs;
    this.lasting = lasting;
    IntStream.range(0, costs.length).filter(this::isAllowed).forEach(staying::set);
  }

  private boolean isAllowed(int pair) {
    return Double.isFinite(costs[pair]);
  }

  public double[] byState() {
    int states = mdp.states();
    BitSet[] reachable = reach();
    IntStream.range(0, costs.length).filter(lasting.negate()).forEach(staying::clear);
    BitSet[] components = endComponents();
    double[] ifStaying = new double[states];
    for (int state = 0; state < states; state++) {
      int leader = components[state].nextSetBit(0);
      ifStaying[state] = leader < state ? ifStaying[leader] : gainWithin(components[state]);
    }
    double[] gains = new double[states];
    Arrays.setAll(
        gains, s -> reachable[s].stream().mapToDouble(to -> ifStaying[to]).min().orElseThrow());
    int sweeps = 0;
    for (boolean rose = true; rose && sweeps < MOST_SWEEPS; sweeps++) {
      rose = false;
      for (int state = 0; state < states; state++) {
        double gain = Math.min(ifStaying[state], bestExit(components[state], gains));
        rose |= gain > gains[state] * (1 + mdp.rounding());
        gains[state] = Math.max(gains[state], gain);
      }
    }
    double kept = 1 - (sweeps + 1.0) * states * mdp.rounding();
    return Arrays.stream(gains).map(gain -> kept * gain).toArray();
  }

  /** Returns, by state, the states that the staying pairs can reach from it, itself included. */
  private BitSet[] reach() {
    BitSet[] reach = new BitSet[mdp.states()];
    for (int state = 0; state < reach.length; state++) {
      reach[state] = new BitSet();
      reach[state].set(state);
      for (int pair : pairs(state).filter(staying::get).toArray()) {
        Arrays.stream(mdp.choice(pair).targets()).forEach(reach[state]::set);
      }
    }
    for (int via = 0; via < reach.length; via++) {
      for (BitSet from : reach) {
        if (from.get(via)) {
          from.or(reach[via]);
        }
      }
    }
    return reach;
  }

  /**
   * Drops pairs that may lead where there is no way back, until none does. Each state then reaches
   * just its end component; one that is in none reaches only itself, and has no staying pair.
   */
  private BitSet[] endComponents() {
    while (true) {
      BitSet[] reach = reach();
      int before = staying.cardinality();
      for (int state = 0; state < reach.length; state++) {
        int from = state;
        pairs(state)
            .filter(
                pair ->
                    Arrays.stream(mdp.choice(pair).targets()).anyMatch(to -> !reach[to].get(from)))
            .forEach(staying::clear);
      }
      if (staying.cardinality() == before) {
        return reach;
      }
    }
  }

  /** Returns a bound on the average cost of staying in a component; infinite if no pair stays. */
  private double gainWithin(BitSet component) {
    int leader = component.nextSetBit(0);
    if (pairs(leader).noneMatch(staying::get)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] bias = bias(component);
    double least = Double.POSITIVE_INFINITY;
    for (int state : component.stream().toArray()) {
      // As differences, so that a large bias in a state that is seldom left loses no digits.
      double[] steps = Arrays.stream(bias).map(other -> other - bias[state]).toArray();
      for (int pair : pairs(state).filter(staying::get).toArray()) {
        least = Math.min(least, costs[pair] + mdp.expected(pair, steps) - error(state, pair, bias));
      }
    }
    return Math.max(0, least);
  }

  /** Returns a bound on the rounding in a pair's cost + E[h] - h. */
  private double error(int state, int pair, double[] bias) {
    double[] sizes = Arrays.stream(bias).map(other -> Math.abs(other - bias[state])).toArray();
    return mdp.rounding() * (costs[pair] + mdp.expected(pair, sizes));
  }

  /**
   * Solves at a vanishing discount, with the gain so far taken off the costs to keep digits. Room
   * for each pair's rounding is taken off too, so that it counts only as often as the pair is used.
   */
  private double[] bias(BitSet component) {
    HowardIteration iteration = new HowardIteration(mdp);
    double[] centred = new double[costs.length];
    double[] values = new double[mdp.states()];
    double gain = 0;
    for (int round = 0; round < RECENTRINGS; round++) {
      for (int state : component.stream().toArray()) {
        for (int pair = mdp.first(state); pair < mdp.first(state + 1); pair++) {
          double room = 2 * error(state, pair, values) + 4 * Math.ulp(values[state]);
          centred[pair] = staying.get(pair) ? costs[pair] - room - gain : Double.POSITIVE_INFINITY;
        }
      }
      values = iteration.solve(centred, LEAK);
      gain += LEAK * values[component.length() - 1];
    }
    return values;
  }

  /** Returns the least mean gain on leaving a component, by a pair that is tried until it does. */
  private double bestExit(BitSet component, double[] gains) {
    double[] outside = new double[gains.length];
    double[] gainsOutside = new double[gains.length];
    Arrays.setAll(outside, state -> component.get(state) ? 0 : 1);
    Arrays.setAll(gainsOutside, state -> outside[state] * gains[state]);
    return component.stream()
        .flatMap(this::pairs)
        .filter(pair -> isAllowed(pair) && mdp.expected(pair, outside) > 0)
        .mapToDouble(pair -> mdp.expected(pair, gainsOutside) / mdp.expected(pair, outside))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private IntStream pairs(int state) {
    return IntStream.range(mdp.first(state), mdp.first(state + 1));
  }
}
