package dev.fmdp.solvers.internal.knapsack;

import java.util.Arrays;

/**
 * The work that one decision chooses from, numbered component by component. A candidate's benefit
 * is what it saves over doing nothing, net of its own cost. Neither that nor its spend counts a
 * set-up.
 */
public final class Candidates {
  /** Stands for doing nothing, where a candidate's number is expected. */
  public static final int NONE = -1;

  private final int[] first;
  private int[] options;
  private double[] benefits;
  private double[] spends;
  private int count;
  private int closed;

  public Candidates(int components) {
    first = new int[components + 1];
    options = new int[components];
    benefits = new double[components];
    spends = new double[components];
  }

  /** Adds a candidate for the component in hand, which at first is component 0. */
  public void add(int option, double benefit, double spend) {
    if (count == options.length) {
      options = Arrays.copyOf(options, 2 * count);
      benefits = Arrays.copyOf(benefits, 2 * count);
      spends = Arrays.copyOf(spends, 2 * count);
    }
    options[count] = option;
    benefits[count] = benefit;
    spends[count++] = spend;
  }

  /** Ends the list of the component in hand, and goes on to the next. */
  public void endComponent() {
    first[++closed] = count;
  }

  public int components() {
    return first.length - 1;
  }

  /** Returns a component's first candidate; the next component's is one past its last. */
  public int first(int component) {
    return first[component];
  }

  public int option(int candidate) {
    return candidate == NONE ? 0 : options[candidate];
  }

  public double benefit(int candidate) {
    return candidate == NONE ? 0 : benefits[candidate];
  }

  public double spend(int candidate) {
    return candidate == NONE ? 0 : spends[candidate];
  }
}
