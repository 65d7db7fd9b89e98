package dev.fmdp.solvers.internal.single;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;

/**
 * One component's own Markov decision process, with no limit on crews, solved by value iteration.
 * The caller says what acting costs beside the option, and how the neighbours are taken to be.
 */
final class ComponentProblem {
  private final Model model;
  private final ComponentType type;
  private final double costScale;

  ComponentProblem(Model model, ComponentType type, double costScale) {
    this.model = model;
    this.type = type;
    this.costScale = costScale;
  }

  /** Returns the expectation of {@code values} after wear from one window. */
  double afterWear(int window, double[] values) {
    double expected = 0;
    for (int to = 0; to < values.length; to++) {
      expected += type.degradation().probability(window, to) * values[to];
    }
    return expected;
  }

  /**
   * Returns Bellman's update: by state, the least of cost + discount E[afterAction], where every
   * action costs {@code surcharge} more. An infinite surcharge forbids acting.
   */
  double[] backUp(double[] afterAction, double surcharge) {
    double[] values = new double[afterAction.length];
    for (int state = 0; state < values.length; state++) {
      values[state] = Double.POSITIVE_INFINITY;
      for (Option option : type.options(state)) {
        double q = costScale * option.cost() + (option.acts() ? surcharge : 0);
        for (int to = 0; to < values.length; to++) {
          if (option.probability(to) > 0) {
            q += model.discount() * option.probability(to) * afterAction[to];
          }
        }
        values[state] = Math.min(values[state], q);
      }
    }
    return values;
  }
}
