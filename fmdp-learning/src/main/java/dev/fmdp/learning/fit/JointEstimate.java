package dev.fmdp.learning.fit;

import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One type's wear and outcomes, estimated together. Where the state after an action is not certain,
 * the step is shared among the states by their chances given the next inspection, and the two
 * estimates are refined in turn.
 */
final class JointEstimate {
  private static final int MAX_TURNS = 40;
  private static final double SETTLED = 1e-5;

  private final Tally tally;
  private final int radius;
  private final List<Tally.Case> uncertain;
  private final Map<Option, double[]> outcomes = new HashMap<>();
  private WindowCounts counts;

  /** The wear at each radius up to the chosen one, for windows with unknown neighbours. */
  private List<Degradation> tables;

  /** {@code known} gives the outcome of each option to start from. */
  JointEstimate(Tally tally, int radius, List<Option> options, UnaryOperator<Option> known) {
    this.tally = tally;
    this.radius = radius;
    uncertain = tally.cases().stream().filter(step -> !step.isCertain()).toList();
    options.forEach(option -> outcomes.put(option, known.apply(option).outcome()));
    counts = tally.certainCounts(step -> step.count);
    tables = tabulate(counts, radius);
    for (int turn = 0; turn < MAX_TURNS && !uncertain.isEmpty(); turn++) {
      double change = turn == 0 ? 1 : refineOutcomes();
      if (change + refineWear() < SETTLED) {
        break;
      }
    }
  }

  private static List<Degradation> tabulate(WindowCounts counts, int radius) {
    return IntStream.rangeClosed(0, radius)
        .mapToObj(level -> WearEstimate.of(counts, level).table())
        .toList();
  }

  private double refineWear() {
    WindowCounts shared = tally.certainCounts(step -> step.count);
    for (Tally.Case step : uncertain) {
      double[] chances = afterAction(step.option, step.window, step.next);
      int[] window = step.window.clone();
      for (int state = 0; state < chances.length; state++) {
        window[tally.maxRadius] = state;
        shared.add(window, step.next, chances[state] * (double) step.count);
      }
    }
    Degradation before = tables.get(0);
    counts = shared;
    tables = tabulate(shared, radius);
    return IntStream.range(0, tally.stateCount)
        .mapToDouble(state -> distance(before.row(state), tables.get(0).row(state)))
        .sum();
  }

  private double refineOutcomes() {
    Map<Option, OutcomeEstimator> estimators = new HashMap<>();
    for (Tally.Case step : uncertain) {
      if (step.option.acts()) {
        estimators
            .computeIfAbsent(step.option, OutcomeEstimator::new)
            .add(likelihood(step.window, step.next), (double) step.count);
      }
    }
    double change = 0;
    for (Map.Entry<Option, OutcomeEstimator> entry : estimators.entrySet()) {
      double[] outcome = entry.getValue().estimate();
      change = Math.max(change, distance(outcome, outcome(entry.getKey())));
      outcomes.put(entry.getKey(), outcome);
    }
    return change;
  }

  /** Returns the chance of each state straight after an option, given the next inspection. */
  double[] afterAction(Option option, int[] window, int next) {
    double[] outcome = outcome(option);
    double[] chances = likelihood(window, next);
    Arrays.setAll(chances, state -> chances[state] * outcome[state]);
    double total = Arrays.stream(chances).sum();
    Arrays.setAll(chances, state -> total > 0 ? chances[state] / total : 0);
    return chances;
  }

  /** Returns, for each state of the window's centre, the chance of the next state. */
  private double[] likelihood(int[] window, int next) {
    int centre = window.length / 2;
    int level = 0;
    while (level < Math.min(radius, centre)
        && window[centre - level - 1] != WindowCounts.UNKNOWN
        && window[centre + level + 1] != WindowCounts.UNKNOWN) {
      level++;
    }
    double[] likelihood = new double[tally.stateCount];
    for (int state = 0; state < likelihood.length; state++) {
      int index = 0;
      for (int place = centre - level; place <= centre + level; place++) {
        index = index * likelihood.length + (place == centre ? state : window[place]);
      }
      likelihood[state] = tables.get(level).probability(index, next);
    }
    return likelihood;
  }

  private double[] outcome(Option option) {
    return Objects.requireNonNull(outcomes.get(option));
  }

  /** Returns one of the template's options with its estimated outcome. */
  Option fitted(Option option) {
    return Option.of(option.state(), option.action(), option.cost(), outcome(option));
  }

  Degradation wear() {
    return tables.get(radius);
  }

  WindowCounts counts() {
    return counts;
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> Math.abs(one[i] - other[i])).sum();
  }
}
