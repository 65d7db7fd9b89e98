package dev.fmdp.model;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What the grades in an inspection log mean: a template's {@code labels}, {@code ranges} and {@code
 * unknown}. Letter case and stray spaces do not matter, and {@code 3.0} is grade 3.
 */
public final class GradeScale {
  /** The result for a grade that means "not observed". */
  public static final int UNOBSERVED = -1;

  /** The result for a grade that the template does not know. */
  public static final int UNRECOGNISED = -2;

  private final Map<String, Integer> exact;
  private final Map<String, Integer> loose;
  private final Map<Double, Integer> numbers = new HashMap<>();
  private final Map<Integer, Range> ranges;
  private final boolean numbered;

  private GradeScale(Builder builder, boolean numbered) {
    exact = Map.copyOf(builder.exact);
    loose = Map.copyOf(builder.loose);
    ranges = new TreeMap<>(builder.ranges);
    loose.forEach((grade, state) -> numbers.put(Words.number(grade), state));
    numbers.remove(Double.NaN);
    this.numbered = numbered;
  }

  /** Returns the index of a grade's state, or {@link #UNOBSERVED} or {@link #UNRECOGNISED}. */
  public int stateOf(String grade) {
    Integer named = exact.get(Words.strip(grade));
    if (named == null) {
      named = loose.get(Words.key(grade));
    }
    if (named != null) {
      return named;
    }
    if (Words.isMissing(grade)) {
      return UNOBSERVED;
    }
    return stateOf(Words.number(grade));
  }

  /** Returns the same for a grade or a measurement that is a number. */
  public int stateOf(double grade) {
    // Adding 0 turns -0.0 into 0.0.
    Integer labelled = numbers.get(grade + 0.0);
    if (labelled != null) {
      return labelled;
    }
    for (Map.Entry<Integer, Range> range : ranges.entrySet()) {
      if (range.getValue().contains(grade)) {
        return range.getKey();
      }
    }
    return UNRECOGNISED;
  }

  /** Returns whether, for want of labels, the numbers from 1 (worst) to N stand for the states. */
  public boolean isNumberedByDefault() {
    return numbered;
  }

  /** The measurements from {@code lowest} to {@code highest}, both included. */
  record Range(double lowest, double highest) {
    boolean contains(double value) {
      return value >= lowest && value <= highest;
    }
  }

  /** Collects labels and ranges, and refuses a grade that would have two meanings. */
  static final class Builder {
    private final List<String> states;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();
    private final Map<Integer, Range> ranges = new TreeMap<>();

    Builder(List<String> states) {
      this.states = states;
    }

    Builder label(String grade, int state) {
      Integer earlier =
          Double.isNaN(Words.number(grade))
              ? exact.get(Words.strip(grade))
              : loose.get(Words.key(grade));
      if (earlier != null && earlier != state) {
        throw new InvalidInputException(
            "the grade "
                + Names.quote(grade)
                + " means both "
                + name(earlier)
                + " and "
                + name(state));
      }
      exact.put(Words.strip(grade), state);
      // Where "a" and "A" mean different states, only the exact spelling can be trusted.
      loose.merge(Words.key(grade), state, (one, other) -> one.equals(other) ? one : UNRECOGNISED);
      return this;
    }

    Builder range(int state, Range range) {
      if (range.lowest() > range.highest()) {
        throw new InvalidInputException("the range of " + name(state) + " is empty");
      }
      ranges.forEach(
          (other, taken) -> {
            if (taken.lowest() <= range.highest() && range.lowest() <= taken.highest()) {
              throw new InvalidInputException(
                  "the ranges of "
                      + name(other)
                      + " and "
                      + name(state)
                      + " overlap; 'from' and 'to' include their end, 'above' and 'below' do not");
            }
          });
      ranges.put(state, range);
      return this;
    }

    GradeScale build() {
      Set<Integer> explained = new HashSet<>(exact.values());
      explained.addAll(ranges.keySet());
      explained.remove(UNOBSERVED);
      Set<String> taken = Set.copyOf(loose.keySet());
      boolean numbered = explained.isEmpty();
      for (int state = 0; state < states.size(); state++) {
        String name = states.get(state);
        boolean numeric = !Double.isNaN(Words.number(name));
        numbered &= !numeric;
        // A state named 1 whose labels are other numbers must not claim the grade 1 as well.
        if (!taken.contains(Words.key(name)) && !(numeric && explained.contains(state))) {
          label(name, state);
        }
      }
      for (int state = 0; numbered && state < states.size(); state++) {
        loose.putIfAbsent(Integer.toString(state + 1), state);
      }
      return new GradeScale(this, numbered);
    }

    private String name(int state) {
      return state == UNOBSERVED ? "unknown" : Names.quote(states.get(state));
    }
  }
}
