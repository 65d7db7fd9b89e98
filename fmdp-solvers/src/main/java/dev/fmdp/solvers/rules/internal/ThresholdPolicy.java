package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Maintains components at or below a state, the worst first and then in order, up to capacity. */
public final class ThresholdPolicy implements Policy {
  static final String KEY = "threshold";

  private final Model model;
  private final int threshold;
  private final int[][] strongest;

  /** Takes the threshold as a state's number, 1 the worst. */
  public ThresholdPolicy(Model model, int threshold) {
    this.model = model;
    this.threshold = threshold;
    Map<ComponentType, int[]> byType = new HashMap<>();
    strongest =
        model.components().stream()
            .map(
                component ->
                    byType.computeIfAbsent(
                        component.type(),
                        type ->
                            IntStream.range(0, model.stateCount())
                                .map(state -> strongest(type.options(state)))
                                .toArray()))
            .toArray(int[][]::new);
  }

  /** Returns a policy for each threshold that makes a difference, the lowest first. */
  public static List<ThresholdPolicy> candidates(Model model) {
    return IntStream.range(0, model.stateCount())
        .filter(
            state ->
                state == 0
                    || model.types().stream().anyMatch(type -> type.options(state).size() > 1))
        .mapToObj(state -> new ThresholdPolicy(model, state + 1))
        .toList();
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static ThresholdPolicy restore(Model model, Parameters parameters) {
    double threshold = parameters.get(KEY, 1)[0];
    if (!(threshold >= 1 && threshold <= model.stateCount())) {
      throw new InvalidInputException(
          "the policy does not fit its model: its threshold is " + threshold);
    }
    return new ThresholdPolicy(model, (int) threshold);
  }

  /** Returns the action that leads to the best state on average, and the cheapest of equals. */
  private static int strongest(List<Option> options) {
    Comparator<Option> order =
        Comparator.<Option>comparingDouble(option -> -meanOutcome(option))
            .thenComparingDouble(Option::cost);
    return IntStream.range(1, options.size())
        .boxed()
        .min(Comparator.comparing(options::get, order))
        .orElse(0);
  }

  private static double meanOutcome(Option option) {
    double[] outcome = option.outcome();
    return IntStream.range(0, outcome.length).mapToDouble(to -> to * outcome[to]).sum();
  }

  public int threshold() {
    return threshold;
  }

  @Override
  public Action recommend(State state) {
    model.check(state);
    int[] options = new int[model.size()];
    int left = model.capacity();
    for (int level = 0; level < threshold; level++) {
      for (int k = 0; k < options.length && left > 0; k++) {
        if (state.get(k) == level && strongest[k][level] > 0) {
          options[k] = strongest[k][level];
          left--;
        }
      }
    }
    return Action.of(options);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThresholdPolicy policy
        && threshold == policy.threshold
        && model.equals(policy.model);
  }

  @Override
  public int hashCode() {
    return threshold;
  }

  @Override
  public Parameters parameters() {
    return Parameters.none().with(KEY, threshold);
  }
}
