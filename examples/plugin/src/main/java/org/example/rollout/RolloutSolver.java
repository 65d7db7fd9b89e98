package org.example.rollout;

import dev.fmdp.model.*;
import dev.fmdp.solvers.*;
import java.util.*;

/** Tries single changes to the threshold rule's action, and takes what simulates cheapest. */
public final class RolloutSolver implements Solver {
  private static final Setting<Integer> RUNS = Setting.ofInt("runs", 200, 1, 9999, "Simulations");

  @Override
  public String id() {
    return "rollout";
  }

  @Override
  public String description() {
    return "One-step rollout of the threshold rule";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(RUNS);
  }

  @Override
  public Solution solve(SolveRequest request) {
    Solution rule = Solvers.byId("threshold").solve(request.withSettings(Settings.defaults()));
    Policy rollout = state -> improve(request, rule.policy(), state);
    return Solution.of(this, request, rollout, rule.stopReason());
  }

  private static Action improve(SolveRequest request, Policy rule, State state) {
    Action usual = rule.recommend(state);
    Set<Action> trials = new LinkedHashSet<>(List.of(usual));
    for (int k = 0; k < state.size(); k++) {
      int[] options = usual.toArray();
      options[k] = (options[k] + 1) % request.model().options(k, state.get(k)).size();
      trials.add(Action.of(options));
    }
    trials.removeIf(trial -> trial.actingCount() > request.model().capacity());
    return Collections.min(trials, Comparator.comparing(now -> cost(request, rule, state, now)));
  }

  // Every trial meets the same luck, so that ten epochs of each can rank them.
  private static double cost(SolveRequest request, Policy rule, State state, Action now) {
    double total = 0;
    for (int run = request.settings().get(RUNS); run > 0; run--) {
      Simulator future = Simulator.of(request.model(), state, request.seed() + run);
      for (int epoch = 0; epoch < 10; epoch++) {
        Action action = epoch == 0 ? now : rule.recommend(future.state());
        total += Math.pow(request.model().discount(), epoch) * future.step(action).cost();
      }
    }
    return total;
  }
}
