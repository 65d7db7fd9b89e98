package dev.fmdp.hidden;

import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.internal.costs.Rounding;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each component, the chance of each state, worst first. The components are independent.
 * Immutable.
 */
public final class Beliefs {
  /** As much as a file's rounded chances may be out by. */
  private static final double ROUNDING = 0.005;

  private final int states;

  /** By component and then state. Never changed. */
  final double[] chances;

  Beliefs(int states, double[] chances) {
    this.states = states;
    this.chances = chances;
  }

  /** Returns these beliefs, by component; refuses any that is not a distribution. */
  public static Beliefs of(double[]... byComponent) {
    if (byComponent.length == 0) {
      throw new InvalidInputException("there are no beliefs");
    }
    int states = byComponent[0].length;
    double[] chances = new double[Math.multiplyExact(states, byComponent.length)];
    for (int k = 0; k < byComponent.length; k++) {
      double[] belief = checked(byComponent[k], states);
      System.arraycopy(belief, 0, chances, k * states, states);
    }
    return new Beliefs(states, chances);
  }

  private static double[] checked(double[] belief, int states) {
    double sum = Arrays.stream(belief).sum();
    if (belief.length != states) {
      throw new InvalidInputException(
          "a belief needs " + states + " chances, not " + belief.length);
    }
    if (!(Math.abs(sum - 1) <= ROUNDING) || Arrays.stream(belief).anyMatch(chance -> chance < 0)) {
      throw new InvalidInputException(
          "chances must be 0 or more and add up to 1, not " + Arrays.toString(belief));
    }
    return Math.abs(sum - 1) < Rounding.SHARE
        ? belief
        : Arrays.stream(belief).map(chance -> chance / sum).toArray();
  }

  /** Returns certainty that a model is in this state. */
  public static Beliefs certain(Model model, State state) {
    model.check(state);
    int n = model.stateCount();
    double[] chances = new double[n * model.size()];
    IntStream.range(0, model.size()).forEach(k -> chances[k * n + state.get(k)] = 1);
    return new Beliefs(n, chances);
  }

  /**
   * Reads a JSON list with a list of chances for each component, or a plan's JSON, which has one as
   * {@code beliefs}.
   */
  public static Beliefs read(Path file, Model model) {
    Node root = Documents.read(file);
    Node list = root.hasFields() ? root.get("beliefs") : root;
    if (list.items().size() != model.size()) {
      throw list.error(
          "there are " + list.items().size() + " beliefs for " + model.size() + " components");
    }
    return of(
        list.items().stream()
            .map(
                one ->
                    one.locate(
                        () ->
                            checked(
                                one.items().stream().mapToDouble(Node::number).toArray(),
                                model.stateCount())))
            .toArray(double[][]::new));
  }

  /** Returns the number of components. */
  public int size() {
    return chances.length / states;
  }

  /** Returns the number of states. */
  public int stateCount() {
    return states;
  }

  /** Returns the chance that a component is in a state. */
  public double chance(int component, int state) {
    return chances[component * states + state];
  }

  /**
   * Returns the best state that counts as bad. The bad ones are the worse half, with any middle
   * one.
   */
  public int badState() {
    return (states - 1) / 2;
  }

  /** Returns the chance that a component is in a {@linkplain #badState bad state}. */
  public double chanceOfBad(int component) {
    return chanceOrWorse(component, badState());
  }

  /** Returns the chance that a component is in a state or a worse one. */
  public double chanceOrWorse(int component, int state) {
    double sum = 0;
    for (int worse = 0; worse <= state; worse++) {
      sum += chance(component, worse);
    }
    return sum;
  }

  /** Returns a copy of one component's belief. */
  public double[] get(int component) {
    return Arrays.copyOfRange(chances, component * states, (component + 1) * states);
  }

  /** Returns each component's likeliest state; of equals, the worst. */
  public State likeliest() {
    int[] levels = new int[size()];
    for (int i = 0; i < chances.length; i++) {
      int k = i / states;
      levels[k] = chances[i] > chance(k, levels[k]) ? i % states : levels[k];
    }
    return State.of(levels);
  }

  /** Draws a true state. */
  public State draw(RandomGenerator random) {
    return State.of(
        IntStream.range(0, size())
            .map(k -> Choice.draw(chances, k * states, states, random))
            .toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Beliefs that
        && states == that.states
        && Arrays.equals(chances, that.chances);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(chances);
  }
}
