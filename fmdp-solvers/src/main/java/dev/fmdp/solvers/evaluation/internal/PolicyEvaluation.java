package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Finds a policy's expected cost: exactly where that is cheap, and otherwise by simulation.
 *
 * @param request the model, start, seed, workers and monitor
 * @param precision the half-width to aim for, as a share of the cost
 * @param runs the number of runs to simulate, or 0 to choose
 */
public record PolicyEvaluation(SolveRequest request, double precision, int runs) {
  public static final double DEFAULT_PRECISION = 0.003;

  /** Component-epochs: the least spent, so that uncommon events show, and the most. */
  private static final double LEAST_WORK = 3e5;

  private static final double MOST_WORK = 5e7;

  /**
   * The first runs number {@code USUAL_RUNS}, or as many as this much work allows. A larger system
   * averages over its own components, so its runs are near normal and a few are enough.
   */
  private static final double USUAL_WORK = 1e7;

  private static final int USUAL_RUNS = 32;
  private static final int FEWEST_RUNS = 6;
  private static final int MOST_FIRST_RUNS = 1000;
  private static final int MOST_RUNS = 1_000_000;

  /** The most work on rare states; or with a set number of runs, this multiple of theirs. */
  private static final double RARE_WORK = 5e6;

  private static final double RARE_FACTOR = 4;

  /** Each batch aims a little past the precision, but a freak run must not order a huge one. */
  private static final double OVERSHOOT = 1.2;

  private static final double MOST_GROWTH = 8;

  /** A cost is far from another beyond this many half-widths. */
  private static final double FAR = 8;

  /** Runs that drift are started again, this many times as long. */
  private static final int LENGTHENING = 4;

  public static double checkedPrecision(double precision) {
    if (!(precision > 0)) {
      throw new InvalidInputException("the precision must be above 0, not " + precision);
    }
    return precision;
  }

  public static int checkedRuns(int runs) {
    if (runs < 2 || runs > 10_000_000) {
      throw new InvalidInputException("the number of runs must be from 2 to 10000000, not " + runs);
    }
    return runs;
  }

  /** Returns a policy's cost. */
  public Cost evaluate(Policy policy) {
    return estimate(policy, Deadline.none()).cost();
  }

  /**
   * Returns what can be learnt of a policy's cost by the deadline. It is always a possible cost.
   */
  public CostEstimate estimate(Policy policy, Deadline deadline) {
    return estimate(policy, Double.POSITIVE_INFINITY, deadline);
  }

  /**
   * Does the same for a policy that is compared with a {@code rival} cost, and so needs less
   * precision if it is far dearer.
   */
  public CostEstimate estimate(Policy policy, double rival, Deadline deadline) {
    Optional<CostEstimate> exact =
        runs == 0 && Workloads.isCheapExactly(request.model(), policy, Workloads.CHEAP_LISTING)
            ? compute(request.withMonitor(deadline.step().watch(request.monitor())), policy)
            : Optional.empty();
    CostEstimate estimate = exact.orElseGet(() -> simulate(policy, rival, deadline));
    if (request.monitor().cancelled()) {
      throw new CancellationException("the evaluation was cancelled");
    }
    return estimate.withinPossible(ModelCosts.dearest(request.model()));
  }

  /** Returns the exact cost, unless that proves too hard or is cancelled. */
  static Optional<CostEstimate> compute(SolveRequest request, Policy policy) {
    try {
      return Optional.of(
          CostEstimate.exact(
              ExactEvaluation.of(request.model(), policy, request.workers(), request.monitor())
                  .applyAsDouble(request.start())));
    } catch (TooLargeException | CancellationException e) {
      return Optional.empty();
    }
  }

  private CostEstimate simulate(Policy policy, double rival, Deadline deadline) {
    int wanted = firstRuns(Workloads.oneRun(request.model()));
    double rareWork =
        runs > 0
            ? Math.min(RARE_WORK, runs * Workloads.oneRun(request.model()) * RARE_FACTOR)
            : RARE_WORK;
    Simulation simulation = new Simulation(request, policy, wanted, rareWork, deadline);
    while (true) {
      simulation.extendTo(wanted);
      simulation.tryExtremes();
      double mean = Math.abs(simulation.estimate(precision).cost().mean());
      double aim =
          precision
              * (mean > rival ? Math.max(1, Math.min(4, (1 - rival / mean) / FAR / precision)) : 1);
      CostEstimate estimate = simulation.estimate(aim);
      Cost cost = estimate.cost();
      if (cost.runs() < wanted) {
        return estimate;
      }
      double longer = LENGTHENING * simulation.workPerRun();
      if (simulation.drift() > CostEstimate.LEAST_HALF_WIDTH * Math.abs(cost.mean())
          && longer * firstRuns(longer) <= MOST_WORK
          && simulation.lengthen(LENGTHENING, firstRuns(longer))) {
        wanted = firstRuns(longer);
        continue;
      }
      double most = Math.min(MOST_RUNS, MOST_WORK / simulation.workPerRun());
      double excess = (cost.halfWidth() - simulation.irreducible((int) most)) / (aim * mean);
      if (runs > 0 || !(excess > 1)) {
        return estimate;
      }
      if (wanted >= (int) most) {
        return estimate.noted(
            "The limit on work ended the runs before the interval was as narrow as intended.");
      }
      wanted = (int) Math.min(most, wanted * Math.min(MOST_GROWTH, OVERSHOOT * excess * excess));
    }
  }

  private int firstRuns(double workPerRun) {
    double usual = Math.max(FEWEST_RUNS, Math.min(USUAL_RUNS, USUAL_WORK / workPerRun));
    return runs > 0
        ? runs
        : (int) Math.max(usual, Math.min(MOST_FIRST_RUNS, LEAST_WORK / workPerRun));
  }
}
