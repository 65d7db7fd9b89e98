package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.evaluation.internal.runs.EpochWeights;
import dev.fmdp.solvers.evaluation.internal.variates.FittedVariate;
import dev.fmdp.solvers.evaluation.internal.variates.Residuals;
import dev.fmdp.solvers.internal.statistics.RunCosts;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * The simulated runs of one policy so far. Each adds up weighted Bellman residuals in place of
 * costs, which has the same mean and far less noise. Run i has the same luck for every policy.
 */
final class Rollouts {
  /** Its multiples spread the runs' random lengths evenly, which is stratified sampling. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final SolveRequest request;
  private final Policy policy;
  private final EpochWeights weights;
  private final FittedVariate variate;
  private final SplittableRandom seeds;
  private final double firstUniform;
  private final long[] tally;
  private double[] costs = {};
  private double[] drifts = {};
  private double[] tails = {};

  Rollouts(
      SolveRequest request, Policy policy, EpochWeights weights, FittedVariate variate, long seed) {
    this.request = request;
    this.policy = policy;
    this.weights = weights;
    this.variate = variate;
    seeds = new SplittableRandom(seed);
    firstUniform = seeds.nextDouble();
    tally = variate.rareStates().tally();
  }

  RunCosts costs() {
    return new RunCosts(costs);
  }

  /** Returns how much each run's cost would change if its second quarter were extrapolated. */
  RunCosts drifts() {
    return new RunCosts(drifts);
  }

  /** Returns how much more each of these runs extrapolates than the same run of {@code other}. */
  RunCosts tailsOver(Rollouts other) {
    return new RunCosts(
        IntStream.range(0, Math.min(costs.length, other.costs.length))
            .mapToDouble(i -> tails[i] - other.tails[i])
            .toArray());
  }

  /** Returns what the states that these runs have seldom met could add. */
  double rareAllowance() {
    return variate.allowance(tally);
  }

  /**
   * Returns the half-width that the rare states alone should cause, once the runs meet them often.
   */
  double rareNoise() {
    return variate.leastNoise(tally);
  }

  /** Plays on until there are {@code count} runs. Once cancelled, it keeps those that finished. */
  void extendTo(int count) {
    int done = costs.length;
    if (count <= done) {
      return;
    }
    long[] runSeeds = seeds.longs(count - done).toArray();
    costs = Arrays.copyOf(costs, count);
    drifts = Arrays.copyOf(drifts, count);
    tails = Arrays.copyOf(tails, count);
    AtomicInteger finished = new AtomicInteger(done);
    AtomicInteger firstUnfinished = new AtomicInteger(count);
    request
        .workers()
        .forEach(
            runSeeds.length,
            i -> {
              if (request.monitor().cancelled() || !play(done + i, runSeeds[i])) {
                firstUnfinished.accumulateAndGet(done + i, Math::min);
              } else {
                request
                    .monitor()
                    .progress("simulating", (double) finished.incrementAndGet() / count);
              }
            });
    costs = Arrays.copyOf(costs, firstUnfinished.get());
    drifts = Arrays.copyOf(drifts, firstUnfinished.get());
  }

  /** Plays one run as {@link EpochWeights} lays down, and returns whether it finished. */
  private boolean play(int index, long seed) {
    Model model = request.model();
    Residuals residuals = variate.residuals();
    Simulator simulator = Simulator.of(model, request.start(), seed);
    long end = weights.end(1 - (firstUniform + index * GOLDEN_RATIO) % 1);
    long[] met = variate.rareStates().tally();
    int head = weights.head();
    int lateFrom = weights.lateFrom();
    double total = weights.at(0) * residuals.value(request.start(), 0);
    double late = 0;
    double earlier = 0;
    for (int epoch = 0; epoch < end && !simulator.finished(); epoch++) {
      if (request.monitor().cancelled()) {
        return false;
      }
      Step step = simulator.step(policy.recommend(simulator.state(), epoch));
      double residual = residuals.of(step, epoch);
      variate.rareStates().count(step, met);
      total += weights.at(epoch) * (epoch < head ? residual : residual - late);
      if (epoch >= lateFrom && epoch < head) {
        late += residual / (head - lateFrom);
      } else if (epoch >= lateFrom / 2 && epoch < lateFrom) {
        earlier += residual / (lateFrom - lateFrom / 2);
      }
    }
    if (weights.ofFinalCost(end) > 0) {
      total +=
          weights.ofFinalCost(end)
              * residuals.atHorizon(model, simulator.state(), simulator.epoch());
    }
    tails[index] = weights.from(head) * late;
    costs[index] = total + tails[index];
    drifts[index] = weights.isExtrapolated() ? weights.from(head) * (late - earlier) : 0;
    synchronized (tally) {
      Arrays.setAll(tally, cell -> tally[cell] + met[cell]);
    }
    return true;
  }
}
