package dev.fmdp.hidden;

import dev.fmdp.model.Action;
import dev.fmdp.model.State;
import dev.fmdp.solvers.forecast.Course;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;

/**
 * One run of a policy, for a forecast. Given the findings so far, the true state is a draw from the
 * beliefs.
 */
final class BeliefCourse implements Course {
  private final HiddenModel model;
  private final BeliefPolicy policy;
  private final RandomGenerator random;
  private Beliefs beliefs;
  private Beliefs predicted;
  private State state;
  private Action action;
  private int epoch = -1;

  private BeliefCourse(HiddenModel model, BeliefPolicy policy, Action first, long seed) {
    this.model = model;
    this.policy = policy;
    random = new SplittableRandom(seed);
    beliefs = model.start();
    predicted = beliefs;
    state = beliefs.draw(random);
    action = first;
  }

  static LongFunction<Course> of(HiddenModel model, BeliefPolicy policy) {
    Action first = policy.recommend(model.start(), 0);
    return seed -> new BeliefCourse(model, policy, first, seed);
  }

  @Override
  public void advance() {
    if (++epoch > 0) {
      predicted = model.predict(beliefs, action);
      beliefs = model.draw(beliefs, action, random);
      state = beliefs.draw(random);
      action = policy.recommend(beliefs, epoch);
    }
  }

  @Override
  public int state(int component) {
    return state.get(component);
  }

  @Override
  public double chance(int component, int level) {
    return predicted.chance(component, level);
  }

  @Override
  public String work(int component) {
    return model.choice(component, action.get(component)).name();
  }

  @Override
  public double spend() {
    return model.spend(action);
  }

  @Override
  public double cost() {
    return model.cost(beliefs, action);
  }
}
