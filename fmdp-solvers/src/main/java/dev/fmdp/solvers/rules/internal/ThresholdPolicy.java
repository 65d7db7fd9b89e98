package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.internal.knapsack.Ledger;
import dev.fmdp.solvers.internal.policy.GreedyPolicy;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maintains components at or below a state, the worst first and then in order, as far as the
 * capacity and the budget allow, in each epoch in which its {@link Trigger} fires.
 */
public final class ThresholdPolicy implements TunedRule {
  /** Listed one by one, since a later feature may make this rule's actions illegal. */
  public static final Set<Feature> SUPPORTED =
      Stream.concat(
              Feature.format1().stream(),
              Stream.of(
                  Feature.HORIZON,
                  Feature.AVERAGE_COST,
                  Feature.VISIT_COST,
                  Feature.SYSTEM_FAILURE,
                  Feature.INDEPENDENT,
                  Feature.NETWORK,
                  Feature.BUDGET))
          .collect(Collectors.toUnmodifiableSet());

  static final String KEY = "threshold";
  private static final String TRIGGER = "trigger";

  private final Model model;
  private final Trigger trigger;
  private final int threshold;
  private final Treatments treatments;

  /** Takes the threshold as a state's number, 1 the worst. */
  public ThresholdPolicy(Model model, int threshold) {
    this(model, threshold, Trigger.always(threshold));
  }

  private ThresholdPolicy(Model model, int threshold, Trigger trigger) {
    this.trigger = trigger;
    this.model = model;
    this.threshold = threshold;
    treatments = new Treatments(model);
  }

  /** Returns a policy for each threshold that makes a difference, and each of its triggers. */
  public static List<ThresholdPolicy> candidates(Model model) {
    return IntStream.range(0, model.stateCount())
        .filter(
            state ->
                state == 0
                    || model.types().stream().anyMatch(type -> type.options(state).size() > 1))
        .boxed()
        .flatMap(
            state ->
                Trigger.candidates(model, state + 1).stream()
                    .map(trigger -> new ThresholdPolicy(model, state + 1, trigger)))
        .toList();
  }

  /** Rebuilds a policy from its {@link #parameters()}. */
  public static ThresholdPolicy restore(Model model, Parameters parameters) {
    int threshold = GreedyPolicy.whole(KEY, parameters.get(KEY, 1)[0], 1, model.stateCount());
    double[] trigger =
        parameters.names().contains(TRIGGER)
            ? parameters.get(TRIGGER, 2)
            : new double[] {threshold, 1};
    return new ThresholdPolicy(
        model,
        threshold,
        new Trigger(
            GreedyPolicy.whole(TRIGGER, trigger[0], 1, threshold),
            GreedyPolicy.whole(TRIGGER, trigger[1], 1, Integer.MAX_VALUE)));
  }

  @Override
  public String description() {
    String waiting =
        ", once "
            + (trigger.count() == 1 ? "one is " : trigger.count() + " are ")
            + atOrBelow(trigger.level());
    return "Maintains components that are " + atOrBelow(threshold) + (waits() ? waiting : "") + ".";
  }

  private String atOrBelow(int level) {
    return model.states().get(level - 1) + (level > 1 ? " or worse" : "");
  }

  private boolean waits() {
    return !trigger.equals(Trigger.always(threshold));
  }

  @Override
  public Action recommend(State state) {
    return recommend(state, 0);
  }

  @Override
  public Action recommend(State state, int epoch) {
    model.check(state);
    Ledger ledger = new Ledger(model, epoch);
    int levels = trigger.firesIn(state) ? threshold : 0;
    for (int level = 0; level < levels; level++) {
      for (int k = 0; k < state.size() && ledger.crewsLeft() > 0; k++) {
        if (state.get(k) == level) {
          treatments.tryApply(k, state, 0, ledger);
        }
      }
    }
    return ledger.action();
  }

  @Override
  public int stationaryFrom() {
    return model.budget().constantFrom();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThresholdPolicy policy
        && threshold == policy.threshold
        && trigger.equals(policy.trigger)
        && model.equals(policy.model);
  }

  @Override
  public int hashCode() {
    return threshold;
  }

  @Override
  public Parameters parameters() {
    Parameters plain = Parameters.none().with(KEY, threshold);
    return waits() ? plain.with(TRIGGER, trigger.level(), trigger.count()) : plain;
  }
}
