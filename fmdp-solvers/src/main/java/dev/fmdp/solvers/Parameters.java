package dev.fmdp.solvers;

import dev.fmdp.model.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named arrays of numbers: what a policy file keeps of a policy. Immutable. */
public final class Parameters {
  private final Map<String, double[]> arrays;

  private Parameters(Map<String, double[]> arrays) {
    this.arrays = arrays;
  }

  /** Returns the empty set of parameters. */
  public static Parameters none() {
    return new Parameters(Map.of());
  }

  /** Returns these parameters and one more. */
  public Parameters with(String name, double... values) {
    Map<String, double[]> more = new LinkedHashMap<>(arrays);
    more.put(name, values.clone());
    return new Parameters(more);
  }

  /** Returns the arrays' names, in the order they were added. */
  public List<String> names() {
    return List.copyOf(arrays.keySet());
  }

  /** Returns a copy of an array, and refuses a name that is missing. */
  public double[] get(String name) {
    double[] values = arrays.get(name);
    if (values == null) {
      throw new InvalidInputException("the policy lacks its parameter '" + name + "'");
    }
    return values.clone();
  }

  /**
   * Returns a copy of an array, and refuses one that does not have the length that the model needs.
   */
  public double[] get(String name, int length) {
    double[] values = get(name);
    if (values.length != length) {
      throw new InvalidInputException(
          "the policy does not fit its model: '"
              + name
              + "' has "
              + values.length
              + " numbers, not "
              + length);
    }
    return values;
  }
}
