package dev.fmdp.model;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Plays a model forward. Not thread-safe.
 *
 * <p>Every epoch draws two numbers per component whatever the action, so two policies run from one
 * seed meet the same luck (common random numbers).
 */
public final class Simulator {
  private final Model model;
  private final RandomGenerator random;
  private State state;
  private int epoch;

  private Simulator(Model model, State start, RandomGenerator random) {
    if (model.hasHiddenStates()) {
      throw new InvalidInputException(
          "this model's states are hidden, so it needs a HiddenSimulator");
    }
    model.check(start);
    this.model = model;
    this.state = start;
    this.random = random;
  }

  /** Returns a simulator that starts in {@code start}. */
  public static Simulator of(Model model, State start, long seed) {
    return new Simulator(model, start, new SplittableRandom(seed));
  }

  /** Returns the state at the current inspection. */
  public State state() {
    return state;
  }

  /** Returns the current epoch, counted from 0: the number of steps taken. */
  public int epoch() {
    return epoch;
  }

  /** Returns whether the horizon is reached, where {@link Pricing#finalCost(State)} falls due. */
  public boolean finished() {
    return !model.objective().plays(epoch);
  }

  /**
   * Takes an action, lets the system wear, and returns what happened. Refuses an illegal action,
   * such as one over this epoch's budget, and a step past the horizon.
   */
  public Step step(Action action) {
    if (finished()) {
      throw new InvalidInputException(
          "the model's horizon is " + epoch + ", so there is no epoch " + epoch + " to play");
    }
    model.check(state, action, epoch);
    double cost = model.pricing().total(state, action);
    int[] levels = new int[model.size()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = model.type(k).option(state.get(k), action.get(k)).draw(random.nextDouble());
    }
    State afterAction = State.of(levels);
    for (int k = 0; k < levels.length; k++) {
      levels[k] =
          model.type(k).degradation().draw(model.window(k, afterAction), random.nextDouble());
    }
    Step step = new Step(state, action, afterAction, State.of(levels), cost);
    state = step.next();
    epoch++;
    return step;
  }

  /** Returns the best state that a row can lead to. */
  static int best(double[] rows, int first, int stateCount) {
    int best = stateCount - 1;
    while (rows[first + best] == 0) {
      best--;
    }
    return best;
  }

  /**
   * Returns the state of a row that a uniform number falls on, counting down from its {@link
   * #best}.
   */
  static int draw(double[] rows, int first, int best, double uniform) {
    double left = uniform - rows[first + best];
    int drawn = best;
    for (int to = best - 1; left >= 0 && to >= 0; to--) {
      if (rows[first + to] > 0) {
        drawn = to;
        left -= rows[first + to];
      }
    }
    return drawn;
  }
}
