package dev.fmdp.oracle;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import java.util.List;
import java.util.function.IntFunction;

/** The states of a whole system, numbered. One may stand for all those that are like it. */
interface StateList {
  List<State> states();

  /** Returns the place of a state, or of the one that stands for it. */
  int index(State state);

  /** Returns the actions in a state that fit the capacity, whatever they spend. */
  List<Action> actions(State state);

  /** Returns the chance of each listed state, when each component draws from its own row. */
  double[] distribution(IntFunction<double[]> rows);
}
