package dev.fmdp.learning.fit;

import java.util.List;
import java.util.OptionalInt;

/**
 * How many times as fast a component wears with one neighbour in some state, as with that neighbour
 * in the best state. The speed of wear is -ln P(no worse after an epoch).
 *
 * @param distance how many places away the neighbour is; 1 in a network
 * @param neighbour its state
 * @param own the component's state; empty if the factor is the same in all
 * @param factor the estimate
 * @param low the lower end of its 95% interval
 * @param high the upper end
 * @param counted in a network, how many neighbours count, the worst first; otherwise empty
 */
public record WearFactor(
    int distance,
    int neighbour,
    OptionalInt own,
    double factor,
    double low,
    double high,
    OptionalInt counted) {
  /** Names the case, as in "poor, 2 places away", given the names of the states. */
  public String describe(List<String> states) {
    if (counted.isPresent()) {
      int most = counted.getAsInt();
      return states.get(neighbour)
          + (most == 1 ? ", if it is the worst neighbour" : ", each of the " + most + " worst");
    }
    return states.get(neighbour)
        + (distance == 1 ? ", adjacent" : ", " + distance + " places away")
        + (own.isPresent() ? ", of one that is " + states.get(own.getAsInt()) : "");
  }
}
