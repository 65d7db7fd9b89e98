package dev.fmdp.hidden.internal.costing;

import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Action;

/**
 * A value of beliefs whose mean one epoch ahead can be computed. The value less that mean is a
 * control variate: its own mean is 0, whatever the value, and it moves with the run's luck.
 */
public interface BeliefValues {
  double value(Beliefs beliefs, int epoch);

  /** Returns the mean of the next epoch's value, over the findings of an action in this one. */
  double meanNext(Beliefs beliefs, Action action, int epoch);

  /** Returns about how many multiply-adds an epoch of a run takes with it. */
  double work();

  /**
   * Returns one that is linear in each belief, so that its mean is its value at the prediction: a
   * sum over the components, and the cost of a system failure in the epoch.
   *
   * @param byState by component and state, or empty for no such sum
   */
  static BeliefValues linear(HiddenModel model, double[] byState, double effort) {
    boolean fails = model.model().terms().systemFailure().isPresent();
    return new BeliefValues() {
      @Override
      public double value(Beliefs beliefs, int epoch) {
        if (!model.model().objective().plays(epoch)) {
          return model.finalCost(beliefs);
        }
        double sum = model.failureCost(beliefs);
        for (int k = 0, i = 0; i < byState.length; k++) {
          for (int state = 0; state < beliefs.stateCount(); state++) {
            sum += beliefs.chance(k, state) * byState[i++];
          }
        }
        return sum;
      }

      @Override
      public double meanNext(Beliefs beliefs, Action action, int epoch) {
        return fails || byState.length > 0 || !model.model().objective().plays(epoch + 1)
            ? value(model.predict(beliefs, action), epoch + 1)
            : 0;
      }

      @Override
      public double work() {
        return (fails ? 3 : 1) * effort * model.size() * BeliefCosting.COMPONENT_EPOCH;
      }
    };
  }

  /** A policy that has such values. */
  interface Source {
    BeliefValues values();
  }
}
