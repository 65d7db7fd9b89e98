package dev.fmdp.solvers.bounds.internal.dual;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of epochs with its own value function and price of capacity.
 *
 * <p>A clock that is independent of the system stays in a phase with a fixed chance, and otherwise
 * moves to the next. Every policy obeys the capacity in every phase, so the bound stays a bound.
 *
 * @param stay the chance of being in this phase again next epoch
 * @param mass the expected discounted number of epochs spent in it
 */
record Phase(double stay, double mass) {
  /**
   * Returns the first epoch alone, then phases with these mean lengths, then one that never ends.
   */
  static List<Phase> schedule(double discount, double[] lengths) {
    List<Phase> phases = new ArrayList<>(List.of(new Phase(0, 1)));
    for (int i = 0; i <= lengths.length; i++) {
      Phase before = phases.get(i);
      double stay = i < lengths.length ? 1 - 1 / lengths[i] : 1;
      phases.add(
          new Phase(stay, discount * (1 - before.stay) * before.mass / (1 - discount * stay)));
    }
    return phases;
  }
}
