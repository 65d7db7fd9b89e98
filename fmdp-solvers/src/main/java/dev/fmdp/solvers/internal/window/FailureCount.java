package dev.fmdp.solvers.internal.window;

import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.internal.costs.PoissonBinomial;
import java.util.Optional;

/**
 * The number of failed components in a model with a system failure. Functions of that number are
 * arrays from 0 to {@link #fatal()}, whose last entry stands for all larger numbers.
 */
public final class FailureCount {
  private final Model model;
  private final SystemFailure failure;
  private final WindowValue counter;

  private FailureCount(Windows windows, SystemFailure failure) {
    this.failure = failure;
    model = windows.model();
    counter = WindowValue.additive(windows, (k, state) -> failure.isFailed(state) ? 1 : 0);
  }

  public static Optional<FailureCount> of(Windows windows) {
    return windows.model().terms().systemFailure().map(each -> new FailureCount(windows, each));
  }

  /** Returns the fewest failed components that fail the system, or 0 if it never fails. */
  public static int fatal(Model model) {
    return model.terms().systemFailure().map(each -> model.size() - each.needs() + 1).orElse(0);
  }

  public int fatal() {
    return fatal(model);
  }

  /** Returns the number failed as a sum over windows: each is 1 if its first component has. */
  WindowValue counter() {
    return counter;
  }

  /** Returns the number failed, or {@link #fatal()} if that is less. */
  public int in(State state) {
    int failed = 0;
    for (int k = 0; k < state.size(); k++) {
      failed += failure.isFailed(state.get(k)) ? 1 : 0;
    }
    return Math.min(failed, fatal());
  }

  /** Returns a function of the number failed, with the system's penalty added. */
  double[] withPenalty(double[] byCount) {
    double[] sum = byCount.clone();
    sum[fatal()] += failure.cost();
    return sum;
  }

  /** Returns a function's exact expectation after wear, in which components are independent. */
  double afterWear(double[] byCount, State afterAction) {
    int[] failedStates = failure.failedStates();
    PoissonBinomial count = new PoissonBinomial(model.size());
    for (int k = 0; k < model.size(); k++) {
      Degradation wear = model.type(k).degradation();
      int window = model.window(k, afterAction);
      double chance = 0;
      for (int failed : failedStates) {
        chance += wear.probability(window, failed);
      }
      count.add(chance);
    }
    return count.expectation(byCount, 0);
  }
}
