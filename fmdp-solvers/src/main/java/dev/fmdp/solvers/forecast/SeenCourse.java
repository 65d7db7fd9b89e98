package dev.fmdp.solvers.forecast;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A run in which every state is seen. Its chances are those of the last epoch's wear. */
final class SeenCourse implements Course {
  private final Model model;
  private final Simulator simulator;
  private final Policy policy;
  private final Action first;
  private final int[] windows;
  private @Nullable Step step;

  private SeenCourse(SolveRequest request, Policy policy, Action first, long seed) {
    this.policy = policy;
    this.first = first;
    model = request.model();
    simulator = Simulator.of(model, request.start(), seed);
    windows = new int[model.size()];
  }

  static LongFunction<Course> of(Policy policy, SolveRequest request) {
    Action first = policy.recommend(request.start(), 0);
    return seed -> new SeenCourse(request, policy, first, seed);
  }

  @Override
  public void advance() {
    if (step != null) {
      Arrays.setAll(windows, k -> model.window(k, step().afterAction()));
    }
    step =
        simulator.step(
            step == null ? first : policy.recommend(simulator.state(), simulator.epoch()));
  }

  private Step step() {
    return Objects.requireNonNull(step);
  }

  @Override
  public int state(int component) {
    return step().state().get(component);
  }

  @Override
  public double chance(int component, int state) {
    if (simulator.epoch() == 1) {
      return state == state(component) ? 1 : 0;
    }
    return model.type(component).degradation().probability(windows[component], state);
  }

  @Override
  public String work(int component) {
    return model.options(component, state(component)).get(step().action().get(component)).action();
  }

  @Override
  public double spend() {
    return model.pricing().spend(step().state(), step().action());
  }

  @Override
  public double cost() {
    return step().cost();
  }
}
