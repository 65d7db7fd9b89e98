package dev.fmdp.solvers.bounds.internal.dual;

import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.internal.window.PostDecisionPolicy;
import dev.fmdp.solvers.rules.internal.Baselines;
import org.jspecify.annotations.Nullable;

/** Keeps the best of the policies that a {@link DualSearch} finds, and of the baselines. */
public final class PolicySearch implements DualSearch.Judge {
  /** The component-epochs for which one policy is simulated, at most, and at most per component. */
  private static final double WORK = 1e6;

  private static final double WORK_PER_COMPONENT = 1e4;

  /** A refit by {@code fvi} is tried if it would take no longer than this, in seconds. */
  private static final double REFIT_SECONDS = 2;

  private final SolveRequest request;
  private final boolean simulates;
  private @Nullable PolicySelection selection;
  private @Nullable PostDecisionPolicy latest;

  /** Unless it {@code simulates}, it simply keeps the last policy. */
  public PolicySearch(SolveRequest request, boolean simulates) {
    this.request = request;
    this.simulates = simulates;
  }

  @Override
  public void offer(PostDecisionPolicy policy, double bound) {
    latest = policy;
    if (!simulates) {
      return;
    }
    boolean first = selection == null;
    if (selection == null) {
      selection =
          new PolicySelection(
              request, Math.min(WORK, WORK_PER_COMPONENT * request.model().size()), policy);
    }
    selection.raiseBound(bound);
    selection.offer(policy);
    if (first) {
      Baselines.offerTo(selection, request);
    }
  }

  @Override
  public double leastCost(double bound) {
    if (selection == null) {
      return Double.POSITIVE_INFINITY;
    }
    selection.raiseBound(bound);
    return selection.leastCost();
  }

  /**
   * The bound's values are firm only where its relaxed flows go. This fits values on the states
   * that the best policy really visits, which matters most where crews are few.
   */
  public void refit() {
    FittedValueIteration fvi = new FittedValueIteration();
    if (selection == null
        || request.monitor().cancelled()
        || !fvi.supports().containsAll(request.model().features())) {
      return;
    }
    SolveRequest warm = request.withWarmStart(selection.best());
    try {
      if (fvi.estimate(warm).orElseThrow().seconds() <= REFIT_SECONDS) {
        selection.offer(fvi.solve(warm).policy());
      }
    } catch (TooLargeException e) {
      // The refit is optional, and the other policies stand.
    }
  }

  /** Returns the best policy, with values that agree with the best figure known for the start. */
  public Policy best(double bound) {
    Policy best =
        selection != null
            ? selection.best()
            : latest != null ? latest : Baselines.ownProblem(request.model());
    double cost = selection == null ? bound : Math.max(bound, selection.bestMean());
    return best instanceof PostDecisionPolicy own ? own.anchored(request.start(), cost) : best;
  }
}
