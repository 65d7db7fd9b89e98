package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Validation that models and templates share. */
final class Checks {
  /** Half a unit in the third decimal place: 0.333 three times is a distribution. */
  private static final double ROUNDING = 0.0005;

  /** What a caller's own arithmetic may add to a probability. */
  private static final double ARITHMETIC = 1e-12;

  /** About one unit in the last place of 1. */
  private static final double ERROR_PER_ADDITION = 2e-16;

  /** Keeps sums over a million components and a long horizon finite. */
  private static final double LARGEST_COST = 1e100;

  private Checks() {}

  static List<String> states(List<String> states) {
    if (states.size() < 2 || states.size() > Limits.STATES) {
      throw new InvalidInputException(
          "there must be 2 to " + Limits.STATES + " states, not " + states.size());
    }
    Set<String> seen = new HashSet<>();
    for (String state : states) {
      if (state.isBlank() || state.equals("*") || state.contains(",")) {
        throw new InvalidInputException(
            Names.quote(state)
                + " cannot name a state: a name is not blank or *, and has no comma");
      }
      if (!seen.add(state)) {
        throw new InvalidInputException("the state " + Names.quote(state) + " is listed twice");
      }
    }
    return List.copyOf(states);
  }

  static int stateIndex(List<String> states, String name) {
    int index = states.indexOf(name);
    if (index < 0) {
      throw Names.unknown("state", name, states);
    }
    return index;
  }

  static double discount(double discount) {
    if (!(discount >= 0 && discount <= 1)) {
      throw new InvalidInputException(
          "the discount must be at least 0 and below 1, or 1 with a horizon; it is " + discount);
    }
    return discount;
  }

  static int horizon(int horizon) {
    if (horizon < 1 || horizon > Limits.HORIZON) {
      throw new InvalidInputException(
          "the horizon must be from 1 to " + Limits.HORIZON + " epochs, not " + horizon);
    }
    return horizon;
  }

  static int capacity(int capacity) {
    if (capacity < 0) {
      throw new InvalidInputException("the capacity must be 0 or more, not " + capacity);
    }
    return capacity;
  }

  static double budget(double amount) {
    return cost("the budget", amount);
  }

  static double cost(String what, double cost) {
    if (!(cost >= 0 && cost <= LARGEST_COST)) {
      throw new InvalidInputException(what + " must be from 0 to 1e100, not " + Words.amount(cost));
    }
    return cost;
  }

  static double[] distribution(List<String> states, Map<String, Double> byName) {
    double[] row = new double[states.size()];
    byName.forEach((name, probability) -> row[stateIndex(states, name)] = probability);
    return distribution(row);
  }

  /** Returns a copy that adds up to 1, where the row misses that by no more than rounding. */
  static double[] distribution(double[] row) {
    double sum = 0;
    int entries = 0;
    for (double probability : row) {
      if (!(probability >= 0 && probability <= 1 + ARITHMETIC)) {
        throw new InvalidInputException("a probability must be from 0 to 1, not " + probability);
      }
      sum += probability;
      entries += probability > 0 ? 1 : 0;
    }
    if (Math.abs(sum - 1) > ROUNDING * entries + ARITHMETIC) {
      throw new InvalidInputException("the probabilities add up to " + (float) sum + ", not 1");
    }
    double[] result = row.clone();
    // A row that is already as near to 1 as doubles get stays as it is, so files round-trip.
    if (Math.abs(sum - 1) > ERROR_PER_ADDITION * (entries + 2)) {
      for (int i = 0; i < result.length; i++) {
        result[i] /= sum;
      }
    }
    return result;
  }
}
