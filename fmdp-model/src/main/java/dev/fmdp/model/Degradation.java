package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a component wears: for each window of states round it, the chance of each next state.
 *
 * <p>The radius is the paper's d. A window holds the states from {@code radius} places before the
 * component to {@code radius} places after it. Its index reads them as the digits of a number in
 * base N, the first place the most significant.
 *
 * <p>In a network the radius is 0, and a window is the component's own state with the counts of its
 * neighbours' states. Its index starts as the own state, and {@link #withNeighbour} adds each
 * neighbour in any order.
 */
public final class Degradation {
  private final int stateCount;
  private final int radius;

  /** By window and then next state, its chance. */
  private final double[] table;

  /** By window, the best state that it can lead to. */
  private final short[] best;

  /** The windows that a rule covers. */
  private final BitSet defined;

  /** The rules, if they count neighbours. */
  private final @Nullable CountRules counts;

  /** If they do: by tally and a further neighbour's state, what that adds to a window's index. */
  private final int[] steps;

  private Degradation(
      int stateCount, int radius, double[] table, BitSet defined, @Nullable CountRules counts) {
    this.counts = counts;
    steps = new int[counts == null ? 0 : counts.tallyCount() * stateCount];
    for (int i = 0; counts != null && i < steps.length; i++) {
      steps[i] = (counts.add(i / stateCount, i % stateCount) - i / stateCount) * stateCount;
    }
    this.stateCount = stateCount;
    this.radius = radius;
    this.table = table;
    this.defined = defined;
    best = new short[table.length / stateCount];
    for (int window = 0; window < best.length; window++) {
      best[window] = (short) Simulator.best(table, window * stateCount, stateCount);
    }
  }

  /** Tabulates {@code next}, which maps a window to the probability of each state, worst first. */
  public static Degradation of(int stateCount, int radius, Function<int[], double[]> next) {
    return partial(stateCount, radius, index -> next.apply(digits(index, stateCount, radius)));
  }

  static Degradation partial(int stateCount, int radius, IntFunction<double @Nullable []> rows) {
    return tabulate(stateCount, radius, windowCount(stateCount, radius), rows, null);
  }

  static Degradation counting(int stateCount, CountRules rules) {
    double[][] rows = rules.rows();
    return tabulate(
        stateCount, 0, rows.length, window -> rows[window], rules.tallyCount() > 1 ? rules : null);
  }

  private static Degradation tabulate(
      int stateCount,
      int radius,
      int windows,
      IntFunction<double @Nullable []> rows,
      @Nullable CountRules counts) {
    double[] table = new double[windows * stateCount];
    BitSet defined = new BitSet(windows);
    for (int window = 0; window < windows; window++) {
      double[] row = rows.apply(window);
      if (row == null) {
        table[window * stateCount + digits(window, stateCount, radius)[radius]] = 1;
      } else if (row.length != stateCount) {
        throw new InvalidInputException(
            "a row needs " + stateCount + " probabilities, not " + row.length);
      } else {
        System.arraycopy(Checks.distribution(row), 0, table, window * stateCount, stateCount);
        defined.set(window);
      }
    }
    return new Degradation(stateCount, radius, table, defined, counts);
  }

  static int windowCount(int stateCount, int radius) {
    if (radius < 0 || radius > Limits.RADIUS) {
      throw new InvalidInputException(
          "the radius must be from 0 to " + Limits.RADIUS + ", not " + radius);
    }
    double entries = Math.pow(stateCount, 2.0 * radius + 2);
    if (entries > Limits.TABLE_ENTRIES) {
      throw new TooLargeException(
          "radius "
              + radius
              + " with "
              + stateCount
              + " states needs a table of more than "
              + Limits.TABLE_ENTRIES
              + " entries; use a smaller radius or fewer states");
    }
    // While a table is built, the rows that it is copied from are held too.
    Limits.requireMemory(
        2 * Double.BYTES * entries,
        "a table of radius " + radius + " with " + stateCount + " states",
        "use a smaller radius or fewer states");
    return (int) entries / stateCount;
  }

  private static int[] digits(int index, int stateCount, int radius) {
    int[] window = new int[2 * radius + 1];
    for (int place = window.length - 1, rest = index; place >= 0; place--, rest /= stateCount) {
      window[place] = rest % stateCount;
    }
    return window;
  }

  /** Returns the number of states, N. */
  public int stateCount() {
    return stateCount;
  }

  /** Returns how many places on either side matter. */
  public int radius() {
    return radius;
  }

  /** Returns whether wear depends on counts of neighbours, as it may in a network. */
  public boolean countsNeighbours() {
    return counts != null;
  }

  /** Returns whether wear depends on anything but the component's own state. */
  public boolean dependsOnNeighbours() {
    return radius > 0 || counts != null;
  }

  /**
   * Returns the index of a window with one more neighbour, in this state. If wear does not
   * {@linkplain #countsNeighbours() count neighbours}, it is the same window.
   */
  public int withNeighbour(int window, int state) {
    return counts == null ? window : window + steps[window - window % stateCount + state];
  }

  /** Does the same for a window whose own state is 0, which saves a division. */
  int counted(int window, int state) {
    return counts == null ? window : window + steps[window + state];
  }

  Optional<CountRules> countRules() {
    return Optional.ofNullable(counts);
  }

  /** Returns the number of windows: N^(2 radius + 1), unless neighbours are counted. */
  public int windowCount() {
    return table.length / stateCount;
  }

  /** Returns the states in the window with this index; in a network, only the own state. */
  public int[] window(int index) {
    return digits(index, stateCount, radius);
  }

  /**
   * Returns the chance of state {@code to}. A window with no rule, which cannot occur, stays put.
   */
  public double probability(int window, int to) {
    return table[window * stateCount + to];
  }

  /** Returns the chance of each next state, worst first. */
  public double[] row(int window) {
    return Arrays.copyOfRange(table, window * stateCount, (window + 1) * stateCount);
  }

  /** Returns whether a rule covers this window. */
  public boolean covers(int window) {
    return defined.get(window);
  }

  boolean coversAll() {
    return defined.cardinality() == windowCount();
  }

  int draw(int window, double uniform) {
    return Simulator.draw(table, window * stateCount, best[window], uniform);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Degradation that
        && radius == that.radius
        && Arrays.equals(table, that.table)
        && Arrays.equals(steps, that.steps)
        && defined.equals(that.defined);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(table);
  }
}
