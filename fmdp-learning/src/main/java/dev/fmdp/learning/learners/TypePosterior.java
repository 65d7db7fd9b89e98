package dev.fmdp.learning.learners;

import dev.fmdp.learning.estimate.OutcomeCounts;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The posterior over one type: its radius, wear and outcomes, from the pooled counts of the
 * components that are taken to have it.
 */
final class TypePosterior {
  /** The prior's weight in uses of an action: small, so that a few uses correct a wrong belief. */
  private static final double PRIOR_USES = 2;

  /**
   * The radius is tested again when the transitions have grown by this factor, so the number of
   * tests is logarithmic and a finding is at most a quarter late.
   */
  private static final double REVIEW_GROWTH = 1.25;

  private final String name;
  private final ComponentType believed;
  private final WearPosterior wear;
  private final OutcomeCounts[][] outcomes;
  private double transitions;
  private double reviewed;

  TypePosterior(String name, ComponentType believed, WearPosterior wear) {
    this.name = name;
    int stateCount = believed.degradation().stateCount();
    this.believed = believed;
    this.wear = wear;
    wear.review();
    outcomes = new OutcomeCounts[stateCount][];
    for (int state = 0; state < outcomes.length; state++) {
      outcomes[state] = new OutcomeCounts[believed.options(state).size()];
      Arrays.setAll(outcomes[state], option -> OutcomeCounts.of(stateCount));
    }
  }

  void addOutcome(int state, int option, int afterAction, double weight) {
    outcomes[state][option].add(afterAction, weight);
  }

  void addWear(int[] window, int[] neighbours, int next, double weight) {
    wear.add(window, neighbours, next, weight);
    transitions += weight;
  }

  /** Chooses the radius again if enough is new, and returns whether it changed. */
  boolean review() {
    if (transitions <= REVIEW_GROWTH * reviewed) {
      return false;
    }
    reviewed = transitions;
    return wear.review();
  }

  int radius() {
    return wear.radius();
  }

  /** Returns the posterior mean. */
  ComponentType estimate() {
    return type(wear.mean(), 0);
  }

  /** Returns a type to explore with: wear by Thompson sampling, and outcomes by KL-UCB. */
  ComponentType explore(double optimism, RandomGenerator random) {
    return type(wear.draw(random), optimism);
  }

  private ComponentType type(Degradation table, double optimism) {
    return EstimatedTypes.of(
        name,
        believed,
        (state, option) ->
            outcome(believed.options(state).get(option), outcomes[state][option], optimism),
        table);
  }

  private double[] outcome(Option option, OutcomeCounts seen, double optimism) {
    if (!option.acts()) {
      // Doing nothing is usually certain, and solvers are much faster when it is kept so.
      return seen.total() == 0 ? option.outcome() : seen.mean(option.outcome(), 0);
    }
    // KL-UCB's allowance, ln t, keeps growing, so an action that began unluckily is tried again.
    return seen.hopeful(option.outcome(), PRIOR_USES, optimism * Math.log(2 + transitions));
  }
}
