package dev.fmdp.solvers.evaluation.internal.variates;

import dev.fmdp.model.State;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.internal.policy.ControlVariate;

/** The sum over components of costScale a(type, state) + b(type, state), from their chains. */
final class ComponentValues implements ControlVariate {
  private final NextStates next;
  private final double[][] scaled;
  private final double[][] fixed;

  private ComponentValues(NextStates next, double[][] scaled, double[][] fixed) {
    this.next = next;
    this.scaled = scaled;
    this.fixed = fixed;
  }

  /** Returns the chains' values of their own costs, over an endless future. */
  static ComponentValues stationary(ComponentChains chains, int epochs) {
    return new ComponentValues(
        chains.next,
        chains.values(chains.optionCost, epochs),
        chains.values(chains.setupCost, epochs));
  }

  /** Returns the sum over components of these values, by type and state. */
  static ComponentValues unscaled(NextStates next, double[][] values) {
    return new ComponentValues(next, new double[values.length][values[0].length], values);
  }

  private double of(int component, int state) {
    int type = next.type[component];
    return next.scale[component] * scaled[type][state] + fixed[type][state];
  }

  @Override
  public double value(State state, int epoch) {
    double sum = 0;
    for (int k = 0; k < next.type.length; k++) {
      sum += of(k, state.get(k));
    }
    return sum;
  }

  @Override
  public double expectedNext(Step step, int epoch) {
    double[] chances = new double[next.model.stateCount()];
    double sum = 0;
    for (int k = 0; k < next.type.length; k++) {
      next.expect(step, k, chances);
      double own = 0;
      for (int to = 0; to < chances.length; to++) {
        own += chances[to] * of(k, to);
      }
      sum += own;
    }
    return sum;
  }
}
