package dev.fmdp.solvers.internal.chain;

import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The (state, option) pairs open to one site. The first never acts. */
public final class SiteChoices {
  public final int[] state;
  public final double[] cost;
  public final double[] spend;
  public final boolean[] acts;

  /** For each choice, where it can lead, as indices into the site's states after action. */
  public final int[][] to;

  public final double[][] chance;
  private final double[][] outcomes;

  public SiteChoices(List<Option> options, int[] statesAfterAction) {
    int size = options.size();
    state = new int[size];
    cost = new double[size];
    spend = new double[size];
    acts = new boolean[size];
    to = new int[size][];
    chance = new double[size][];
    outcomes = new double[size][];
    for (int choice = 0; choice < size; choice++) {
      Option option = options.get(choice);
      state[choice] = option.state();
      cost[choice] = option.cost();
      spend[choice] = option.spend();
      acts[choice] = option.acts();
      outcomes[choice] =
          Arrays.stream(statesAfterAction).mapToDouble(option::probability).toArray();
      to[choice] =
          IntStream.range(0, statesAfterAction.length)
              .filter(z -> option.probability(statesAfterAction[z]) > 0)
              .toArray();
      chance[choice] =
          Arrays.stream(to[choice])
              .mapToDouble(z -> option.probability(statesAfterAction[z]))
              .toArray();
    }
  }

  public int size() {
    return state.length;
  }

  public int state(int choice) {
    return state[choice];
  }

  /** Returns the choice's cost before the site's cost scale. */
  public double cost(int choice) {
    return cost[choice];
  }

  public boolean acts(int choice) {
    return acts[choice];
  }

  /** Returns the first choice that has the same outcome as this one. */
  public int firstAlike(int choice) {
    int first = 0;
    while (!Arrays.equals(to[first], to[choice]) || !Arrays.equals(chance[first], chance[choice])) {
      first++;
    }
    return first;
  }

  /** Returns the number of (choice, outcome) pairs. */
  public int branches() {
    return Arrays.stream(to).mapToInt(outcomes -> outcomes.length).sum();
  }

  /** Returns the chance of each of the site's states after action. Do not change the array. */
  public double[] outcome(int choice) {
    return outcomes[choice];
  }

  /** Returns the first choice with each distinct outcome, in rising order. */
  public int[] distinctOutcomes() {
    return IntStream.range(0, size()).filter(choice -> firstAlike(choice) == choice).toArray();
  }
}
