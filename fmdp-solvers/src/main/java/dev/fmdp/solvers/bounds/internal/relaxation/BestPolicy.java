package dev.fmdp.solvers.bounds.internal.relaxation;

import dev.fmdp.model.Feature;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.fvi.FittedValueIteration;
import dev.fmdp.solvers.internal.Anchorable;
import dev.fmdp.solvers.rules.internal.Baselines;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the best of the policies that a {@link BoundSearch} finds, and of the baselines. */
public final class BestPolicy {
  /** The component-epochs for which one policy is simulated, at most, and at most per component. */
  private static final double WORK = 1e6;

  private static final double WORK_PER_COMPONENT = 1e4;

  /**
   * A refit is tried if its estimate is within these seconds, and more per component. That is about
   * an eighth of the search's allowance, so a quarter even if the estimate is half the truth.
   */
  private static final double REFIT_SECONDS = 0.3;

  private static final double REFIT_SECONDS_PER_COMPONENT = 0.0125;
  private static final double MOST_REFIT_SECONDS = 2;

  /** Under a budget a refit saves several per cent, so it starts from this. */
  private static final double BUDGET_REFIT_SECONDS = 5;

  /**
   * Where the bound's values miss a whole term, or see a network only link by link, the refit is
   * the real policy, and gets this long.
   */
  private static final double BLIND_REFIT_SECONDS = 120;

  /** The updates of a single round, for when a whole refit would take too long. */
  private static final int SHORT_REFIT_ITERATIONS = 12;

  private final SolveRequest request;
  private final boolean simulates;
  private boolean refitted;
  private @Nullable PolicySelection selection;
  private @Nullable Anchorable latest;

  /** Unless it {@code simulates}, it simply keeps the last policy. */
  public BestPolicy(SolveRequest request, boolean simulates) {
    this.request = request;
    this.simulates = simulates;
  }

  /** Takes a policy, and the best bound so far. */
  public void offer(Anchorable policy, double bound) {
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

  /** Returns a cost that the best policy is unlikely to exceed, or infinity. */
  public double leastCost(double bound) {
    if (selection == null) {
      return Double.POSITIVE_INFINITY;
    }
    selection.raiseBound(bound);
    return selection.leastCost();
  }

  /**
   * The bound's values are firm only where its relaxed flows go. This fits values on the states
   * that the best policy really visits, which matters most where crews are few, and where a system
   * failure or a visit cost is at stake, which the bound's values hardly see. It is done once at
   * most.
   */
  public void refit(double mostSeconds) {
    if (selection == null || refitted || request.monitor().cancelled()) {
      return;
    }
    refitted = true;
    FittedValueIteration fvi = new FittedValueIteration();
    SolveRequest whole = request.withWarmStart(selection.best());
    SolveRequest once = whole.with("rounds", 1);
    List<SolveRequest> longestFirst =
        isBlind() || request.model().budget().isLimited()
            ? List.of(
                whole,
                whole.with("rounds", 2),
                once,
                once.with("iterations", SHORT_REFIT_ITERATIONS))
            : List.of(whole);
    try {
      for (SolveRequest refit : longestFirst) {
        if (fvi.estimate(refit).orElseThrow().seconds() <= Math.min(refitSeconds(), mostSeconds)) {
          selection.offer(fvi.solve(refit).policy());
          return;
        }
      }
    } catch (TooLargeException e) {
      // The refit is optional, and the other policies stand.
    }
  }

  private boolean isBlind() {
    return !Collections.disjoint(
        request.model().features(),
        Set.of(Feature.NETWORK, Feature.SYSTEM_FAILURE, Feature.VISIT_COST));
  }

  private double refitSeconds() {
    if (isBlind()) {
      return BLIND_REFIT_SECONDS;
    }
    double bySize = REFIT_SECONDS_PER_COMPONENT * request.model().size();
    return request.model().budget().isLimited()
        ? Math.min(BLIND_REFIT_SECONDS, BUDGET_REFIT_SECONDS + bySize)
        : Math.min(MOST_REFIT_SECONDS, REFIT_SECONDS + bySize);
  }

  /** Returns the best policy, with values that agree with the best figure known for the start. */
  public Policy best(double bound) {
    Policy best =
        selection != null
            ? selection.best()
            : latest != null ? latest : Baselines.ownProblem(request.model());
    double cost = selection == null ? bound : Math.max(bound, selection.bestMean());
    return best instanceof Anchorable own ? own.anchored(request.start(), cost) : best;
  }
}
