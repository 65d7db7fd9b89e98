package dev.fmdp.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A k-out-of-n system's penalty: {@link #cost()} is paid in each epoch whose inspection finds fewer
 * than {@link #needs()} components working. Immutable.
 */
public final class SystemFailure {
  /** Smaller chances are dropped, since arithmetic on subnormal numbers is very slow. */
  private static final double NEGLIGIBLE = 1e-290;

  private final int needs;
  private final double cost;
  private final BitSet failed;

  private SystemFailure(int needs, double cost, BitSet failed) {
    this.needs = needs;
    this.cost = cost;
    this.failed = failed;
  }

  /**
   * Returns the penalty. {@code failedStates} are the indices of the states in which a component
   * does not work; with none given, that is the worst state alone.
   */
  public static SystemFailure of(int needs, double cost, int... failedStates) {
    if (needs < 1) {
      throw new InvalidInputException("the system needs 1 component or more, not " + needs);
    }
    BitSet failed = new BitSet();
    for (int state : failedStates.length == 0 ? new int[] {0} : failedStates) {
      if (state < 0) {
        throw new InvalidInputException("a state index must be 0 or more, not " + state);
      }
      failed.set(state);
    }
    return new SystemFailure(needs, Checks.cost("the cost of a system failure", cost), failed);
  }

  /** Returns how many components must work. */
  public int needs() {
    return needs;
  }

  /** Returns what an epoch costs in which too few do. */
  public double cost() {
    return cost;
  }

  /** Returns whether a component in this state counts as failed. */
  public boolean isFailed(int state) {
    return failed.get(state);
  }

  /** Returns the states that count as failed, in rising order. */
  public int[] failedStates() {
    return failed.stream().toArray();
  }

  /** Returns whether too few components work in this state of the system. */
  public boolean occursIn(State state) {
    int working = 0;
    for (int k = 0; k < state.size(); k++) {
      working += isFailed(state.get(k)) ? 0 : 1;
    }
    return working < needs;
  }

  /**
   * Returns the chance that too few components work, if component k is failed with chance {@code
   * failedChances[k]}, independently of the others.
   *
   * <p>This is a tail of the Poisson-binomial distribution, found by convolving one component at a
   * time. Only the counts that leave the outcome open are kept, so K components take at most K
   * min(needs, K - needs + 1) steps. The result is a sum of products, so a tiny chance keeps its
   * digits.
   */
  public double chance(double[] failedChances) {
    int fatal = failedChances.length - needs + 1;
    if (fatal <= 0) {
      return 1;
    }
    // The chance of each number of failures so far; only those from fewest to most are open.
    double[] failures = new double[fatal + 1];
    failures[0] = 1;
    int fewest = 0;
    int most = 0;
    for (int k = 0; k < failedChances.length && fewest <= most; k++) {
      double fails = failedChances[k];
      failures[most + 1] += failures[most] * fails;
      for (int count = most; count > fewest; count--) {
        failures[count] = failures[count] * (1 - fails) + failures[count - 1] * fails;
      }
      failures[fewest] *= 1 - fails;
      most = Math.min(most + 1, fatal - 1);
      while (fewest <= most && (k + 1 - fewest >= needs || failures[fewest] < NEGLIGIBLE)) {
        fewest++;
      }
      while (fewest <= most && failures[most] < NEGLIGIBLE) {
        failures[most--] = 0;
      }
    }
    return Math.min(1, failures[fatal]);
  }

  /** Refuses failed states that the model does not have, or that leave none working. */
  void checkStates(int stateCount) {
    if (failed.length() > stateCount) {
      throw new InvalidInputException(
          "state index " + (failed.length() - 1) + " is not among the " + stateCount + " states");
    }
    if (failed.cardinality() == stateCount) {
      throw new InvalidInputException("every state counts as failed, so the system never works");
    }
  }

  /** Refuses a need for more components than there are. */
  void checkSize(int size) {
    if (needs > size) {
      throw new InvalidInputException(
          "systemFailure needs " + needs + " working components, but there are only " + size);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SystemFailure that
        && needs == that.needs
        && cost == that.cost
        && failed.equals(that.failed);
  }

  @Override
  public int hashCode() {
    return Objects.hash(needs, failed);
  }

  @Override
  public String toString() {
    return cost + " when fewer than " + needs + " are outside " + Arrays.toString(failedStates());
  }
}
