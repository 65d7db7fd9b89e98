package dev.fmdp.learning.learners;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.List;

/** Builds the types of a learned model from those of its blueprint. */
final class EstimatedTypes {
  /** Gives the estimated outcome of one of a state's options. */
  @FunctionalInterface
  interface Outcomes {
    double[] of(int state, int option);
  }

  private EstimatedTypes() {}

  /** Names the type of a component that is learned by itself. */
  static String ownName(Model system, int component) {
    return system.type(component).name() + "-" + (component + 1);
  }

  /**
   * Returns a type with the actions, costs and spends of {@code known}, and the rest as estimated.
   */
  static ComponentType of(String name, ComponentType known, Outcomes outcomes, Degradation wear) {
    List<Option> options = new ArrayList<>();
    for (int state = 0; state < wear.stateCount(); state++) {
      for (int index = 0; index < known.options(state).size(); index++) {
        Option option = known.options(state).get(index);
        options.add(option.withOutcome(outcomes.of(state, index)));
      }
    }
    return known.withName(name).withOptions(options).withDegradation(wear);
  }
}
