package dev.fmdp.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A paid look at a component whose state is hidden, which may report the wrong state. Immutable.
 */
public final class Inspection {
  private final String name;
  private final double cost;
  private final double[][] shows;

  private Inspection(String name, double cost, double[][] shows) {
    this.name = name;
    this.cost = cost;
    this.shows = shows;
  }

  /** Returns an inspection; {@code shows} has, by true state, the chance of each being reported. */
  public static Inspection of(String name, double cost, double[]... shows) {
    if (name.isBlank() || name.equalsIgnoreCase(Option.NONE)) {
      throw new InvalidInputException("an inspection needs a name, other than 'none'");
    }
    if (Arrays.stream(shows).anyMatch(row -> row.length != shows.length)) {
      throw new InvalidInputException("an inspection needs a chance for each pair of states");
    }
    return new Inspection(
        name,
        Checks.cost("a cost", cost) + 0.0,
        Arrays.stream(shows).map(Checks::distribution).toArray(double[][]::new));
  }

  /** Returns its name, which stands in a plan where an action's would. */
  public String name() {
    return name;
  }

  /** Returns what it costs and spends, before a component's {@link Component#costScale()}. */
  public double cost() {
    return cost;
  }

  /** Returns the chance that a component in one state is reported to be in another. */
  public double chance(int state, int reported) {
    return shows[state][reported];
  }

  int stateCount() {
    return shows.length;
  }

  double[] row(int state) {
    return shows[state];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Inspection that
        && name.equals(that.name)
        && cost == that.cost
        && Arrays.deepEquals(shows, that.shows);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
