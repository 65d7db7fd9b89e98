package dev.fmdp.learning.fit;

import java.util.List;
import java.util.OptionalInt;

/**
 * How many times as fast a component wears with one neighbour in some state, as with that neighbour
 * in the best state. The speed of wear is -ln P(no worse after an epoch).
 *
 * @param distance how many places away the neighbour is
 * @param neighbour its state
 * @param own the component's state; empty if the factor is the same in all
 * @param factor the estimate
 * @param low the lower end of its 95% interval
 * @param high the upper end
 */
public record WearFactor(
    int distance, int neighbour, OptionalInt own, double factor, double low, double high) {
  /** Names the case, as in "poor, 2 places away", given the names of the states. */
  public String describe(List<String> states) {
    return states.get(neighbour)
        + (distance == 1 ? ", adjacent" : ", " + distance + " places away")
        + (own.isPresent() ? ", of one that is " + states.get(own.getAsInt()) : "");
  }
}
