package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets a solver choose among policies. Each races the best so far on common random numbers, with
 * twice the runs in each heat, until their paired difference is clear or the work is spent. Costs
 * are computed exactly where that is less work.
 */
public final class PolicyRace {
  /** A difference beyond this many of its half-widths ends a race: it is tested several times. */
  private static final double CLEAR = 1.5;

  /** The first heat has this many runs, or a quarter of the most, but at least two. */
  private static final int FIRST_HEAT = 8;

  private static final int FEWEST_RUNS = 4;
  private static final int MOST_RUNS = 2000;

  /** Costs that differ by less than this share are as good as equal. */
  private static final double TIE = 5e-4;

  /** The winner's own cost is wanted to this share, to compare with a gap of about 1%. */
  private static final double PRECISION = 0.001;

  /** A policy, and what is known of its cost. */
  private final class Entrant {
    final Policy policy;
    final @Nullable Simulation simulation;
    CostEstimate estimate;

    Entrant(Policy policy, @Nullable Simulation simulation, CostEstimate estimate) {
      this.policy = policy;
      this.simulation = simulation;
      this.estimate = estimate;
    }

    void extendTo(int runs) {
      if (simulation != null) {
        simulation.extendTo(runs);
        estimate = simulation.estimate(PRECISION);
      }
    }

    /** An exact cost below the bound refutes the bound instead, which a plan will report. */
    boolean hasMissedACost(double bound) {
      return simulation != null && estimate.isRefutedBy(bound);
    }

    /** Counts what the runs may have missed against the policy, which shuns rare disasters. */
    double score() {
      return estimate.cost().mean() + (cautious ? estimate.allowance() : 0);
    }
  }

  private final SolveRequest request;
  private final Policy fallback;
  private final boolean cautious;
  private final int firstRuns;
  private final int mostRuns;
  private double bound;
  private @Nullable Entrant leader;

  /** It takes over if a bound refutes the leader. */
  private @Nullable Entrant runnerUp;

  /**
   * Spends at most about {@code work} component-epochs on each policy; {@code fallback} stands
   * until one is tried.
   */
  public PolicyRace(SolveRequest request, double work, Policy fallback) {
    this(request, work, fallback, true);
  }

  /** Unless it is {@code cautious}, only means count, and not what the runs may have missed. */
  public PolicyRace(SolveRequest request, double work, Policy fallback, boolean cautious) {
    this.cautious = cautious;
    // Another seed than the final evaluation's, or the winner's cost would be biased low.
    this.request = request.withSeed(~request.seed());
    this.fallback = fallback;
    mostRuns =
        (int) Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, work / Workloads.oneRun(request.model())));
    firstRuns = Math.max(2, Math.min(FIRST_HEAT, mostRuns / 4));
  }

  /** Keeps the policy if it beats the best so far. Once cancelled, the best so far stands. */
  public void offer(Policy policy) {
    if (request.monitor().cancelled() || (leader != null && leader.policy.equals(policy))) {
      return;
    }
    Entrant challenger = enter(policy);
    if (leader != null) {
      race(challenger, leader);
    }
    if (request.monitor().cancelled() || challenger.hasMissedACost(bound)) {
      return;
    }
    Entrant loser = challenger;
    if (leader == null || leader.hasMissedACost(bound) || challenger.score() < leader.score()) {
      loser = leader;
      leader = challenger;
    }
    if (loser != null && (runnerUp == null || loser.score() < runnerUp.score())) {
      runnerUp = loser;
    }
    dropRefuted();
  }

  private Entrant enter(Policy policy) {
    double work = mostRuns * Workloads.oneRun(request.model());
    Optional<CostEstimate> exact =
        Workloads.isCheapExactly(request.model(), policy, work)
            ? PolicyEvaluation.compute(request, policy)
            : Optional.empty();
    if (exact.isPresent()) {
      return new Entrant(policy, null, exact.get());
    }
    Simulation simulation = new Simulation(request, policy, firstRuns, work / 4, Deadline.none());
    simulation.extendTo(firstRuns);
    return new Entrant(policy, simulation, simulation.estimate(PRECISION));
  }

  private void race(Entrant challenger, Entrant holder) {
    for (int runs = firstRuns; runs < mostRuns && !isDecided(challenger, holder); ) {
      runs = Math.min(mostRuns, 2 * runs);
      challenger.extendTo(runs);
      holder.extendTo(runs);
    }
  }

  private boolean isDecided(Entrant challenger, Entrant holder) {
    Saving saving = challenger.estimate.savingOver(holder.estimate);
    double tie = TIE * Math.abs(holder.estimate.cost().mean());
    return request.monitor().cancelled()
        || CLEAR * saving.halfWidth() <= Math.max(Math.abs(saving.mean()), tie);
  }

  /** Takes a proven lower bound. A simulated cost clearly below it has failed, and never wins. */
  public void raiseBound(double proven) {
    bound = Math.max(bound, proven);
    dropRefuted();
  }

  private void dropRefuted() {
    if (runnerUp != null && runnerUp.hasMissedACost(bound)) {
      runnerUp = null;
    }
    if (leader != null && leader.hasMissedACost(bound)) {
      leader = runnerUp;
      runnerUp = null;
    }
  }

  /** Returns the best policy, or the fallback if none has a cost that can be believed. */
  public Policy best() {
    return leader == null ? fallback : leader.policy;
  }

  /** Returns the best policy's estimated cost, which is never below the bound. */
  public double bestMean() {
    return leader == null ? bound : Math.max(bound, leader.estimate.cost().mean());
  }

  /**
   * Returns the top of the best policy's interval, or infinity if there is none. A policy that won
   * after few runs gets more first, if they could bring that top near the bound.
   */
  public double leastCost() {
    while (leader != null && needsMoreRuns(leader.estimate)) {
      leader.extendTo(Math.min(mostRuns, 2 * leader.estimate.cost().runs()));
      dropRefuted();
    }
    return leader == null ? Double.POSITIVE_INFINITY : Math.max(bound, leader.estimate.highest());
  }

  /** The interval matters until it is small beside the cost, or a fifth of the gap. */
  private boolean needsMoreRuns(CostEstimate estimate) {
    double mean = estimate.cost().mean();
    double gap = bound > 0 ? mean - bound : 0;
    return !request.monitor().cancelled()
        && estimate.cost().runs() < mostRuns
        && estimate.cost().halfWidth() > Math.max(PRECISION * Math.abs(mean), gap / 5);
  }
}
