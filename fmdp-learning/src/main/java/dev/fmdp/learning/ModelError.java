package dev.fmdp.learning;

import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import java.util.Collection;
import java.util.List;

/** How far a learned model is from the true one, as mean total variation distances. */
final class ModelError {
  private ModelError() {}

  static double ofWear(Model truth, Model learned, Collection<State> afterAction) {
    double sum = 0;
    for (State state : afterAction) {
      for (int k = 0; k < truth.size(); k++) {
        sum += distance(wear(truth, k, state), wear(learned, k, state));
      }
    }
    return sum / afterAction.size() / truth.size();
  }

  static double ofOutcomes(Model truth, Model learned) {
    double sum = 0;
    int actions = 0;
    for (int k = 0; k < truth.size(); k++) {
      for (int state = 0; state < truth.stateCount(); state++) {
        List<Option> options = truth.options(k, state);
        for (int option = 1; option < options.size(); option++) {
          sum +=
              distance(
                  options.get(option).outcome(), learned.options(k, state).get(option).outcome());
          actions++;
        }
      }
    }
    return sum / Math.max(1, actions);
  }

  private static double[] wear(Model model, int component, State afterAction) {
    return model.type(component).degradation().row(model.window(component, afterAction));
  }

  private static double distance(double[] one, double[] other) {
    double sum = 0;
    for (int to = 0; to < one.length; to++) {
      sum += Math.abs(one[to] - other[to]);
    }
    return sum / 2;
  }
}
