package dev.fmdp.learning.fit.internal.tables;

import dev.fmdp.learning.estimate.WearEstimate;
import dev.fmdp.learning.estimate.WindowCounts;
import dev.fmdp.learning.fit.internal.numerics.Found;
import dev.fmdp.learning.fit.internal.outcomes.OutcomeEstimator;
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
 * One type's wear and outcomes, estimated together by expectation maximisation (EM). The state s
 * straight after an action is hidden, so the E-step shares each transition among the states by P(s
 * | next), which is proportional to outcome(s) x wear(next | window with s at its centre). The
 * M-step estimates the outcomes and the wear from those shares.
 */
final class JointEstimate {
  /** EM stops after this many iterations, as each one rebuilds the wear tables. */
  private static final int MAX_ITERATIONS = 40;

  /** It stops sooner when the L1 change in the chances is this small, far below sampling error. */
  private static final double TOLERANCE = 1e-5;

  private final TransitionCounts transitions;
  private final int radius;
  private final List<TransitionCounts.Group> uncertain;
  private final Map<Option, double[]> outcomes = new HashMap<>();
  private WindowCounts counts;
  private boolean converged = true;

  /** The wear at each radius up to the chosen one, for windows with unknown neighbours. */
  private List<Degradation> tables;

  /** {@code known} gives the outcome of each option to start from. */
  JointEstimate(
      TransitionCounts transitions, int radius, List<Option> options, UnaryOperator<Option> known) {
    this.transitions = transitions;
    this.radius = radius;
    uncertain = transitions.groups().stream().filter(group -> !group.isCertain()).toList();
    options.forEach(option -> outcomes.put(option, known.apply(option).outcome()));
    counts = transitions.certainCounts(group -> group.count);
    tables = tabulate(counts, radius);
    boolean settled = uncertain.isEmpty();
    for (int iteration = 0; iteration < MAX_ITERATIONS && !settled; iteration++) {
      // The first pass keeps the outcomes, as the wear has not yet seen the uncertain transitions.
      double change = iteration == 0 ? 1 : refineOutcomes();
      settled = change + refineWear() < TOLERANCE;
    }
    converged &= settled;
  }

  /** Returns whether EM, and its last estimate of each outcome, reached their tolerances. */
  boolean converged() {
    return converged;
  }

  private static List<Degradation> tabulate(WindowCounts counts, int radius) {
    return IntStream.rangeClosed(0, radius)
        .mapToObj(level -> WearEstimate.of(counts, level).table())
        .toList();
  }

  /**
   * Returns the counts, with each uncertain transition shared among the states after its option.
   */
  private WindowCounts sharedCounts() {
    WindowCounts shared = transitions.certainCounts(group -> group.count);
    for (TransitionCounts.Group group : uncertain) {
      double[] chances = afterAction(group.option, group.window, group.next);
      int[] window = group.window.clone();
      for (int state = 0; state < chances.length; state++) {
        window[transitions.maxRadius] = state;
        shared.add(window, group.next, chances[state] * (double) group.count);
      }
    }
    return shared;
  }

  /** Estimates the wear again, and returns the L1 change in the table of radius 0. */
  private double refineWear() {
    WindowCounts shared = sharedCounts();
    Degradation before = tables.get(0);
    counts = shared;
    tables = tabulate(shared, radius);
    return IntStream.range(0, transitions.stateCount)
        .mapToDouble(state -> distance(before.row(state), tables.get(0).row(state)))
        .sum();
  }

  /** Estimates the outcomes again, and returns the largest L1 change in one. */
  private double refineOutcomes() {
    Map<Option, OutcomeEstimator> estimators = new HashMap<>();
    for (TransitionCounts.Group group : uncertain) {
      if (group.option.acts()) {
        estimators
            .computeIfAbsent(group.option, OutcomeEstimator::new)
            .add(likelihood(group.window, group.next), (double) group.count);
      }
    }
    double change = 0;
    converged = true;
    for (Map.Entry<Option, OutcomeEstimator> entry : estimators.entrySet()) {
      Found found = entry.getValue().estimate();
      converged &= found.converged();
      double[] outcome = found.point();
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
    double[] likelihood = new double[transitions.stateCount];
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
    return option.withOutcome(outcome(option));
  }

  /** Returns the wear after one more step of EM, which takes in the pairs that skip a round. */
  WearEstimate wearOfAllPairs() {
    if (transitions.longer().isEmpty()) {
      return WearEstimate.of(counts, radius);
    }
    WindowCounts all = sharedCounts();
    int size = transitions.stateCount;
    double[][] idle = new double[size][];
    outcomes.keySet().stream()
        .filter(option -> !option.acts())
        .forEach(none -> idle[none.state()] = outcome(none));
    for (TransitionCounts.Group group : transitions.longer()) {
      double[][] wear = new double[size][size];
      for (int to = 0; to < size; to++) {
        double[] column = likelihood(group.window, to);
        for (int from = 0; from < size; from++) {
          wear[from][to] = column[from];
        }
      }
      LongerPairs.share(group, outcome(group.option), wear, idle, all);
    }
    return WearEstimate.of(all, radius);
  }

  WindowCounts counts() {
    return counts;
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> Math.abs(one[i] - other[i])).sum();
  }
}
