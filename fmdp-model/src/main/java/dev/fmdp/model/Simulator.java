package dev.fmdp.model;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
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

  private Simulator(Model model, State start, RandomGenerator random) {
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

  /**
   * Takes an action, lets the system wear, and returns what happened. Refuses an illegal action.
   */
  public Step step(Action action) {
    double cost = model.cost(state, action);
    int best = model.stateCount() - 1;
    int[] levels = new int[model.size()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = draw(best, model.options(k, state.get(k)).get(action.get(k))::probability);
    }
    State afterAction = State.of(levels);
    for (int k = 0; k < levels.length; k++) {
      Degradation wear = model.type(k).degradation();
      int window = model.window(k, afterAction);
      levels[k] = draw(best, to -> wear.probability(window, to));
    }
    Step step = new Step(state, action, afterAction, State.of(levels), cost);
    state = step.next();
    return step;
  }

  private int draw(int best, IntToDoubleFunction probability) {
    double left = random.nextDouble();
    int drawn = best;
    for (int to = best; to >= 0 && left >= 0; to--) {
      double chance = probability.applyAsDouble(to);
      if (chance > 0) {
        drawn = to;
        left -= chance;
      }
    }
    return drawn;
  }
}
