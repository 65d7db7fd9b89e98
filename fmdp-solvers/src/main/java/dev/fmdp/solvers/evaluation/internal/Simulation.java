package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.runs.ExtremeLuck;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import dev.fmdp.solvers.evaluation.internal.variates.FittedVariate;
import dev.fmdp.solvers.internal.costs.ModelCosts;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The simulation of one policy: its pilot, its runs so far, and the estimate that they give. */
final class Simulation {
  /** An interval from heavy-tailed runs is widened by this much. */
  static final double HEAVY_TAIL_WIDENING = 2;

  /** Drift beyond this many of its own half-widths, about three standard errors, is real. */
  private static final double CLEAR_DRIFT = 1.5;

  /** The pilot's most work in component-epochs, and its share of the runs' work or time. */
  private static final double PILOT_WORK = 2e5;

  private static final double PILOT_SHARE = 0.25;

  /**
   * Under a time limit, runs are cut so that this many fit: the two that are needed, and spares.
   */
  private static final int RUNS_TO_FIT = 8;

  private static final int SHORTEST_RUN = 4;

  /** The runs from each extreme state are this share of the first runs, and at least this many. */
  private static final double EXTREME_SHARE = 0.25;

  private static final int FEWEST_EXTREME = 4;

  private final SolveRequest request;
  private final Policy policy;
  private final long runSeed;
  private final FittedVariate variate;
  private final double roughCost;
  private boolean hurried;
  private EpochWeights weights;
  private Rollouts rollouts;

  /**
   * Where the runs are extrapolated: runs with the same luck from the ends of {@link ExtremeLuck}.
   */
  private List<Rollouts> fromExtremes = List.of();

  /**
   * Prepares for at least {@code runs} runs, which stop at the deadline. It may spend {@code
   * rareWork} component-epochs on rare states.
   */
  Simulation(SolveRequest given, Policy policy, int runs, double rareWork, Deadline deadline) {
    this.request = given.withMonitor(deadline.watch(given.monitor()));
    this.policy = policy;
    // Split, so that these runs differ from any that a solver drew from the same seed.
    SplittableRandom seeds = new SplittableRandom(given.seed()).split();
    runSeed = seeds.nextLong();
    EpochWeights full = EpochWeights.of(given.model());
    Pilot pilot =
        new Pilot(
            given.withMonitor(deadline.share(PILOT_SHARE).watch(given.monitor())),
            policy,
            full.head(),
            Math.min(PILOT_WORK, PILOT_SHARE * runs * Workloads.oneRun(given.model())),
            seeds.nextLong());
    roughCost = pilot.roughCost(full);
    variate = FittedVariate.of(policy, pilot, full, runs, rareWork);
    weights = full;
    rollouts = new Rollouts(request, policy, weights, variate, runSeed);
    fitInto(deadline, pilot.secondsPerEpoch());
  }

  /**
   * Where full runs may not fit, plays two short ones, and then two longer ones for as long as the
   * pace allows. The pace improves as Java warms up, so full runs are often reached after all.
   */
  private void fitInto(Deadline deadline, double pilotPace) {
    EpochWeights full = weights;
    double fitting = Math.max(SHORTEST_RUN, deadline.secondsLeft() / pilotPace / RUNS_TO_FIT);
    while (hurried ? fitting >= Math.min(full.head(), 2 * weights.head()) : fitting < full.head()) {
      boolean cut = fitting < full.head();
      long started = System.nanoTime();
      if (!restart(cut ? full.cutTo((int) fitting) : full, 2)) {
        return;
      }
      hurried = cut;
      double pace = (System.nanoTime() - started) / 1e9 / weights.head() / 2;
      // The runs that are in hand stand if these fail, so half the spares will do.
      fitting = cut ? 2 * deadline.secondsLeft() / pace / RUNS_TO_FIT : full.head();
    }
  }

  void extendTo(int runs) {
    rollouts.extendTo(runs);
  }

  /** Returns the component-epochs of one run. */
  double workPerRun() {
    return weights.meanLength() * request.model().size();
  }

  /** Tests extrapolated runs by starting some of them again from the most extreme states. */
  void tryExtremes() {
    if (!weights.isExtrapolated() || hurried || !fromExtremes.isEmpty()) {
      return;
    }
    int runs = rollouts.costs().count();
    fromExtremes =
        ExtremeLuck.ends(request, policy).stream()
            .map(start -> new Rollouts(request.withStart(start), policy, weights, variate, runSeed))
            .toList();
    fromExtremes.forEach(
        each ->
            each.extendTo(Math.min(runs, Math.max(FEWEST_EXTREME, (int) (EXTREME_SHARE * runs)))));
  }

  /**
   * Returns how far the runs clearly are from settled, as a change in cost: by their drift, or by
   * how much their end depends on their start.
   */
  double drift() {
    return Stream.concat(
            Stream.of(rollouts.drifts()),
            fromExtremes.stream().map(each -> each.tailsOver(rollouts)))
        .filter(
            change ->
                change.count() > 1 && Math.abs(change.mean()) > CLEAR_DRIFT * change.halfWidth())
        .mapToDouble(change -> Math.abs(change.mean()))
        .max()
        .orElse(0);
  }

  /** Returns the part of the half-width that not even {@code runs} runs would remove. */
  double irreducible(int runs) {
    double rareThen = variate.allowance(variate.rareStates().expectedTally(runs));
    return drift() + Math.min(rareThen, rollouts.rareAllowance());
  }

  /** Starts again with extrapolated runs {@code factor} times as long, unless time runs out. */
  boolean lengthen(int factor, int runs) {
    return !hurried
        && weights.isExtrapolated()
        && restart(weights.cutTo(factor * weights.head()), runs);
  }

  /** Takes new weights, if this many runs with them finish in time. */
  private boolean restart(EpochWeights other, int runs) {
    Rollouts again = new Rollouts(request, policy, other, variate, runSeed);
    again.extendTo(runs);
    if (again.costs().count() < runs) {
      return false;
    }
    weights = other;
    rollouts = again;
    fromExtremes = List.of();
    return true;
  }

  /** Returns the estimate so far. Doubts about less than {@code tolerated} of the cost are none. */
  CostEstimate estimate(double tolerated) {
    RunCosts costs = rollouts.costs();
    if (costs.count() < 2) {
      return rough();
    }
    double size = Math.abs(costs.mean());
    double noise = costs.halfWidth();
    double rare = rollouts.rareAllowance();
    double drift = drift();
    double heavyTail =
        Math.max(
            costs.isHeavyTailed() ? (HEAVY_TAIL_WIDENING - 1) * noise : 0,
            rollouts.rareNoise() - noise);
    List<String> doubts = new ArrayList<>();
    if (rare > Math.max(noise, tolerated * size)) {
      doubts.add(
          "The runs seldom or never met a costly state, so the interval rests on an estimate of"
              + " what it adds.");
    }
    if (heavyTail > tolerated * size / HEAVY_TAIL_WIDENING) {
      doubts.add("A few runs cost far more than the rest, so the interval may be too narrow.");
    }
    if (hurried) {
      doubts.add(
          "The time limit cut the runs to "
              + weights.head()
              + " epochs, and the rest is extrapolated.");
    } else if (drift > tolerated * size) {
      doubts.add(
          "The runs had not settled when they ended: the cost per epoch was still changing, or"
              + " still depended on early luck.");
    } else if (fromExtremes.stream().anyMatch(each -> each.costs().count() < 2)) {
      doubts.add("The time limit left no room to check that the runs had settled.");
    }
    List<String> notes =
        weights.isExtrapolated() && !hurried
            ? List.of(
                "Runs lasted "
                    + weights.head()
                    + " epochs, and later epochs are taken to cost as their second half did.")
            : List.of();
    double allowance = rare + drift + heavyTail;
    return new CostEstimate(
        new Cost(
            costs.mean(),
            Math.max(noise + allowance, CostEstimate.LEAST_HALF_WIDTH * size),
            costs.count()),
        costs,
        allowance,
        List.copyOf(doubts),
        notes);
  }

  /** With no spread to go by, the interval reaches to the most that any policy can cost. */
  private CostEstimate rough() {
    double most = ModelCosts.dearest(request.model());
    double halfWidth = Math.max(roughCost, most - roughCost);
    return new CostEstimate(
        new Cost(roughCost, halfWidth, 1),
        new RunCosts(),
        halfWidth,
        List.of(
            "The time limit left no room to simulate, so the cost is only a guess from the first"
                + " epochs."),
        List.of());
  }
}
