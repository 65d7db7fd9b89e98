package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.runs.Pilot;
import dev.fmdp.solvers.evaluation.internal.variates.FittedVariate;
import dev.fmdp.solvers.evaluation.internal.variates.Residuals;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import dev.fmdp.solvers.internal.work.Monitors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Measures Q(other) - Q(base) at the start: what it costs to take another first action, if the
 * policy is followed afterwards. Each run plays both with the same luck until their states meet,
 * after which they cost the same. It sees every term of the model, and needs no values of the
 * policy's. The other action may break the first epoch's limits.
 */
public final class PairedRuns {
  /** The half-width to aim for, as a share of the difference. */
  private static final double PRECISION = 0.02;

  /** Fewer runs than this give no interval worth having. */
  private static final int FEWEST_RUNS = 16;

  /** The component-epochs of the pilot that the control variate is fitted to. */
  private static final double PILOT_WORK = 2e4;

  /** One pair's difference, the epochs that it played, and whether it is complete. */
  private record Pair(double difference, int epochs, boolean whole) {}

  private final SolveRequest request;
  private final Policy policy;
  private final Model unlimited;
  private final EpochWeights weights;
  private final Residuals residuals;
  private final long seed;

  /** The request's monitor ends the runs early, as for a time limit. */
  public PairedRuns(SolveRequest request, Policy policy) {
    this.request = request.withMonitor(Monitors.silent(request.monitor()));
    this.policy = policy;
    Model model = request.model();

    weights = EpochWeights.of(model);
    SplittableRandom seeds = new SplittableRandom(request.seed()).split().split();
    seed = seeds.nextLong();
    Pilot pilot = new Pilot(this.request, policy, weights.head(), PILOT_WORK, seeds.nextLong());
    unlimited = pilot.unlimited();
    residuals = FittedVariate.of(policy, pilot, weights, FEWEST_RUNS, 0).residuals();
  }

  /** Returns the component-epochs that the fewest runs take at most, if no pair ever meets. */
  public static double leastWork(Model model) {
    return 2 * FEWEST_RUNS * Workloads.oneRun(model);
  }

  /**
   * Returns the extra cost of {@code other}, from about {@code work} component-epochs at most. It
   * is empty if time ran out, or if runs that stand for an endless future never met.
   */
  public Optional<Saving> extraCost(Action base, Action other, double work) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Pair> pairs = new ArrayList<>();
    Optional<Saving> found = Optional.empty();
    for (int more = FEWEST_RUNS; more > 0; ) {
      long[] seeds = random.longs(more).toArray();
      Pair[] batch = new Pair[more];
      request.workers().forEach(more, i -> batch[i] = play(base, other, seeds[i]));
      if (!Arrays.stream(batch).allMatch(Pair::whole)) {
        return request.monitor().cancelled() ? found : Optional.empty();
      }
      Collections.addAll(pairs, batch);
      RunCosts differences = new RunCosts(pairs.stream().mapToDouble(Pair::difference).toArray());
      double halfWidth =
          differences.halfWidth()
              * (differences.isHeavyTailed() ? Simulation.HEAVY_TAIL_WIDENING : 1);
      found =
          Optional.of(
              new Saving(
                  differences.mean(),
                  Math.max(
                      halfWidth, CostEstimate.LEAST_HALF_WIDTH * Math.abs(differences.mean()))));
      double spent = 2.0 * unlimited.size() * pairs.stream().mapToInt(Pair::epochs).sum();
      // The first few runs may all have missed what makes the difference.
      boolean precise =
          pairs.size() > 4 * FEWEST_RUNS && halfWidth <= PRECISION * Math.abs(differences.mean());
      more = precise ? 0 : (int) (pairs.size() * Math.min(1, work / spent - 1));
      more = more < FEWEST_RUNS ? 0 : more;
    }
    return found;
  }

  private Pair play(Action base, Action other, long luck) {
    SplittableRandom random = new SplittableRandom(luck);
    long end = weights.end(1 - random.nextDouble());
    long shared = random.nextLong();
    Simulator usual = Simulator.of(unlimited, request.start(), shared);
    Simulator changed = Simulator.of(unlimited, request.start(), shared);
    double difference = 0;
    int epoch = 0;
    for (; epoch < end && !usual.finished(); epoch++) {
      if (request.monitor().cancelled()) {
        return new Pair(0, epoch, false);
      }
      Step without = usual.step(epoch == 0 ? base : policy.recommend(usual.state(), epoch));
      Step with = changed.step(epoch == 0 ? other : policy.recommend(changed.state(), epoch));
      difference +=
          Math.pow(unlimited.discount(), Math.min(epoch, weights.head()))
              * (residuals.of(with, epoch) - residuals.of(without, epoch));
      if (with.next().equals(without.next())) {
        return new Pair(difference, epoch + 1, true);
      }
    }
    difference +=
        weights.ofFinalCost(end)
            * (residuals.atHorizon(unlimited, changed.state(), epoch)
                - residuals.atHorizon(unlimited, usual.state(), epoch));
    return new Pair(difference, epoch, !weights.isExtrapolated());
  }
}
