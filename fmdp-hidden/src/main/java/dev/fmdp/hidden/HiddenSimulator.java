package dev.fmdp.hidden;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.State;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Plays a hidden model forward: its true state, and the beliefs that its findings lead to. Not
 * thread-safe.
 */
public final class HiddenSimulator {
  private final HiddenModel model;
  private final RandomGenerator random;
  private State state;
  private Beliefs beliefs;
  private int[] findings = {};
  private int epoch;

  private HiddenSimulator(HiddenModel model, long seed) {
    this.model = model;
    random = new SplittableRandom(seed);
    beliefs = model.start();
    state = beliefs.draw(random);
  }

  /** Returns a simulator whose true state is drawn from the model's beliefs. */
  public static HiddenSimulator of(HiddenModel model, long seed) {
    return new HiddenSimulator(model, seed);
  }

  /** Returns the true state, which a policy must not be shown. */
  public State state() {
    return state;
  }

  /** Returns what is believed of it. */
  public Beliefs beliefs() {
    return beliefs;
  }

  /**
   * Returns each component's {@linkplain Choice finding} in the last step; none before the first.
   */
  public int[] findings() {
    return findings.clone();
  }

  /** Returns the number of steps taken. */
  public int epoch() {
    return epoch;
  }

  /**
   * Takes an action, lets the system wear, and returns the epoch's true cost. Refuses an illegal
   * action, and a step past the horizon.
   */
  public double step(Action action) {
    if (!model.model().objective().plays(epoch)) {
      throw new InvalidInputException(
          "the model's horizon is " + epoch + ", so there is no epoch " + epoch + " to play");
    }
    model.check(action, epoch);
    double cost = model.visit(action) + model.model().pricing().stateCost(state);
    int[] next = new int[model.size()];
    findings = new int[next.length];
    for (int k = 0; k < next.length; k++) {
      Choice choice = model.choice(k, action.get(k));
      cost += model.scale(k) * choice.cost(state.get(k)) + model.setup(choice);
      next[k] = choice.drawNext(state.get(k), random);
      findings[k] = choice.drawFinding(next[k], random);
    }
    state = State.of(next);
    beliefs = model.update(beliefs, action, findings);
    epoch++;
    return cost;
  }
}
