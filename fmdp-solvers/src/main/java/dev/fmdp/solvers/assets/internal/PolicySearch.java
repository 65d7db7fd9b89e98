package dev.fmdp.solvers.assets.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import dev.fmdp.solvers.evaluation.internal.Workloads;
import dev.fmdp.solvers.rules.internal.Baselines;
import java.util.List;

/**
 * Chooses the policy. The relaxation sees only the mean demand for crews and money, so with few
 * assets it misses the queues that chance brings. Variants that fear them more are simulated beside
 * it.
 */
public final class PolicySearch {
  /** A factor on the prices, and the chance that an asset expects to find the crews busy. */
  private record Variant(double markup, double busy) {}

  /** A dearer crew favours actions that last; a busy one favours acting early. */
  private static final List<Variant> VARIANTS =
      List.of(
          new Variant(2, 0.15),
          new Variant(2, 0),
          new Variant(1, 0.05),
          new Variant(1.3, 0),
          new Variant(4, 0.35),
          new Variant(0.6, 0));

  /** Component-epochs spent on each candidate: for each asset, and at most. */
  private static final double WORK_PER_ASSET = 4e4;

  private static final double MOST_WORK = 1e6;

  /**
   * With room for more jobs in an epoch than this, demand is too near its mean for the variants to
   * pay.
   */
  private static final int FEW_JOBS = 100;

  /** Beyond these, in component-epochs and in epochs, runs would take far longer than the solve. */
  private static final double LARGEST_RUN = 5e6;

  private static final double LONGEST_RUN = 2e4;

  /** Within this share of the bound, no baseline can be clearly cheaper. */
  private static final double UNBEATABLE = 0.001;

  private static final double SIMULATED_PER_SECOND = 2e7;

  private final SolveRequest request;
  private final Prices prices;
  private final double bound;
  private final PolicySelection selection;

  /** Starts from the policy of these prices, which prove this bound. */
  public PolicySearch(SolveRequest request, Prices prices, double bound) {
    this.request = request;
    this.prices = prices;
    this.bound = bound;
    selection = new PolicySelection(request, work(request.model()), new PricedPolicy(prices, 0));
    selection.raiseBound(bound);
  }

  /** Returns about how long the search takes. */
  public static double seconds(Model model) {
    return simulates(model)
        ? (VARIANTS.size() + model.stateCount()) * work(model) / SIMULATED_PER_SECOND
        : 0;
  }

  /** With nothing to share, each asset's own optimum is the system's, and there is no choice. */
  private static boolean simulates(Model model) {
    double run = Workloads.oneRun(model);
    return !Resource.of(model).isEmpty()
        && run <= Math.min(LARGEST_RUN, LONGEST_RUN * model.size());
  }

  private static double work(Model model) {
    return Math.min(MOST_WORK, WORK_PER_ASSET * model.size());
  }

  /** Tries the candidates, leaving out the variants once the best is within {@code gap}. */
  public void run(double gap) {
    if (!simulates(request.model()) || request.monitor().cancelled()) {
      return;
    }
    try {
      selection.offer(selection.best());
      if (request.model().budget().isLimited() && !isClearlyBeyond(gap)) {
        // One large asset makes runs noisy, so a race among near equals would pick by luck.
        return;
      }
      if (Resource.jobs(request.model()) <= FEW_JOBS) {
        tryVariants(gap);
      }
      if (!isWithin(UNBEATABLE) && !request.monitor().cancelled()) {
        Baselines.offerTo(selection, request);
      }
    } catch (TooLargeException e) {
      // A simulation that is refused takes nothing from the policy and the bound in hand.
    }
  }

  private void tryVariants(double gap) {
    for (Variant variant : VARIANTS) {
      boolean differs = variant.busy > 0 || !prices.areZero();
      if (differs && !isWithin(gap) && !request.monitor().cancelled()) {
        selection.offer(new PricedPolicy(prices.times(variant.markup), variant.busy));
      }
    }
  }

  private boolean isClearlyBeyond(double gap) {
    double top = selection.leastCost();
    double bottom = 2 * selection.bestMean() - top;
    return Double.isInfinite(top) || bottom > (1 + gap) * bound;
  }

  /** Returns whether a simulation has shown the best policy to be within a share of the bound. */
  public boolean isWithin(double gap) {
    return gap > 0 && selection.leastCost() <= (1 + gap) * bound;
  }

  public Policy best() {
    return selection.best();
  }
}
