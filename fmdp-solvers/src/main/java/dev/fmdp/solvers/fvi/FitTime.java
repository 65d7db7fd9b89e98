package dev.fmdp.solvers.fvi;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.window.Windows;
import java.util.stream.IntStream;

/**
 * Predicts a solve's time from the model's size: the decisions that it makes, times the work of
 * one. The constants were fitted to the processor time of solves on the built-in problems.
 */
final class FitTime {
  private static final double CORES = 2;

  /** A chain search takes this long for each site, and for each entry of its tables. */
  private static final double SECONDS_PER_SITE = 1.5e-7;

  private static final double SECONDS_PER_ENTRY = 1.5e-8;

  /** One multiplication in forming the Gram matrix, which is done on one core. */
  private static final double SECONDS_PER_PRODUCT = 5e-10;

  /** A {@link FailureSearch} is worth this many chain searches. */
  private static final double SEARCHES_FOR_FAILURE = 5;

  /** It also passes over the distribution of the number failed, for each site and count. */
  private static final double SECONDS_PER_COUNT = 2e-8;

  /** A search under a budget that binds is worth this many without one. */
  private static final double SEARCHES_FOR_BUDGET = 4;

  /** A cold fit takes about 1 / (1 - discount) updates, within these limits. */
  private static final double FEWEST_UPDATES = 7;

  private static final double MOST_UPDATES = 30;

  /** A later round starts near its answer, and takes this share of the first one's updates. */
  private static final double WARM_SHARE = 0.4;

  private FitTime() {}

  /** Returns about how long a solve takes on two cores. */
  static double seconds(Model model, FitSize size, int rounds, int iterations) {
    double allStates = Math.pow(model.stateCount(), model.size());
    double states = Math.min(size.samples, allStates);
    // Drawing a round's states takes a decision for each, as an update does.
    double decisions = states * (rounds + updates(model, rounds, iterations));
    if (rounds > 1) {
      // A small system's policies are costed exactly, with a decision for each state and epoch.
      double listed = allStates * model.objective().horizon().orElse(1);
      decisions += rounds * Math.min(listed, Rounds.SELECTION_WORK / model.size());
    }
    return decisions * perDecision(model, size.width) / CORES
        + rounds * states * size.weights * size.weights * SECONDS_PER_PRODUCT;
  }

  static double updates(Model model, int rounds, int iterations) {
    double cold = Math.max(FEWEST_UPDATES, Math.min(MOST_UPDATES, 1 / (1 - model.discount())));
    double forBudgets = Math.min(iterations, model.budget().constantFrom());
    double first = Math.min(iterations, cold);
    if (model.objective().isFinite()) {
      return rounds * Math.min(model.objective().horizon().orElseThrow(), first + forBudgets);
    }
    return first + (rounds - 1) * Math.min(iterations, WARM_SHARE * cold) + rounds * forBudgets;
  }

  private static double perDecision(Model model, int width) {
    // Each end of a stretch of neighbours is padded with blank sites.
    long ends = IntStream.range(0, model.size()).filter(k -> model.neighbour(k, 1) < 0).count();
    double sites = model.size() + ends * (Windows.span(model, width) - 1.0);
    double search =
        (SECONDS_PER_SITE * sites + SECONDS_PER_ENTRY * Windows.decisionWork(model, width))
            * (model.budget().isLimited() ? SEARCHES_FOR_BUDGET : 1);
    return model.terms().systemFailure().isEmpty()
        ? search
        : SEARCHES_FOR_FAILURE * search + SECONDS_PER_COUNT * sites * Math.sqrt(model.size());
  }
}
