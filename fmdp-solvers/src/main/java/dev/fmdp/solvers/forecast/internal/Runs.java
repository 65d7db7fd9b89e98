package dev.fmdp.solvers.forecast.internal;

import dev.fmdp.model.Action;
import dev.fmdp.model.Component;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Simulated runs of a policy over the first epochs. Run i has the same luck for every policy. */
public final class Runs {
  /** Component-epochs to simulate: a second or two. */
  private static final double WORK = 4e6;

  /** A large system averages over its own components; a 5% point needs 20 runs. */
  private static final int FEWEST = 20;

  private static final int MOST = 4000;

  /** Runs between looks at the clock. */
  private static final int BATCH = 4;

  /**
   * One epoch of one run. The expected counts and shares are conditional on the previous epoch's
   * state after acting, which takes the last wear's noise out of their means.
   */
  @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
  public record Sample(
      double spend,
      double cost,
      double[] counts,
      double[] shares,
      double[] expectedCounts,
      double[] expectedShares) {}

  private final SolveRequest request;
  private final Model model;
  private final Policy policy;
  private final Action first;
  private final int epochs;
  private final double[] weights;
  private final List<Sample[]> samples = new ArrayList<>();

  private Runs(SolveRequest request, Policy policy, int epochs) {
    this.request = request;
    this.policy = policy;
    this.epochs = epochs;
    model = request.model();
    first = policy.recommend(request.start(), 0);
    weights = weights(model);
  }

  /** Returns each component's share of the total cost scale; equal shares if that is 0. */
  public static double[] weights(Model model) {
    double total = model.components().stream().mapToDouble(Component::costScale).sum();
    return model.components().stream()
        .mapToDouble(one -> total > 0 ? one.costScale() / total : 1.0 / model.size())
        .toArray();
  }

  /** Returns the samples by run and epoch. A deadline leaves fewer runs, but at least one batch. */
  public static List<Sample[]> play(
      SolveRequest request,
      Policy policy,
      int epochs,
      Deadline deadline,
      Optional<WorkTally> tally) {
    Runs runs = new Runs(request, policy, epochs);
    int count = (int) Math.max(FEWEST, Math.min(MOST, WORK / request.model().size() / epochs));
    long[] seeds = new SplittableRandom(request.seed()).longs(count).toArray();
    int size = Math.max(BATCH, count / FEWEST);
    do {
      if (request.monitor().cancelled()) {
        throw new CancellationException("the forecast was cancelled");
      }
      int done = runs.samples.size();
      Sample[][] batch = new Sample[Math.min(size, count - done)][];
      request.workers().forEach(batch.length, i -> batch[i] = runs.run(seeds[done + i], tally));
      Collections.addAll(runs.samples, batch);
      request.monitor().progress("forecasting", (double) runs.samples.size() / count);
    } while (runs.samples.size() < count && !deadline.hasPassed());
    return runs.samples;
  }

  private Sample[] run(long seed, Optional<WorkTally> tally) {
    Simulator simulator = Simulator.of(model, request.start(), seed);
    Optional<WorkTally.Run> work = tally.map(WorkTally::newRun);
    Sample[] run = new Sample[epochs];
    Step previous = null;
    for (int epoch = 0; epoch < epochs; epoch++) {
      Step step = simulator.step(epoch == 0 ? first : policy.recommend(simulator.state(), epoch));
      run[epoch] = sample(previous, step);
      if (work.isPresent()) {
        work.get().count(step, epoch);
      }
      previous = step;
    }
    return run;
  }

  private Sample sample(@Nullable Step previous, Step step) {
    int n = model.stateCount();
    double[] counts = new double[n];
    double[] shares = new double[n];
    double[] expectedCounts = previous == null ? counts : new double[n];
    double[] expectedShares = previous == null ? shares : new double[n];
    for (int k = 0; k < weights.length; k++) {
      counts[step.state().get(k)]++;
      shares[step.state().get(k)] += weights[k];
      if (previous != null) {
        Degradation wear = model.type(k).degradation();
        int window = model.window(k, previous.afterAction());
        for (int to = 0; to < n; to++) {
          double chance = wear.probability(window, to);
          expectedCounts[to] += chance;
          expectedShares[to] += chance * weights[k];
        }
      }
    }
    return new Sample(
        model.pricing().spend(step.state(), step.action()),
        step.cost(),
        counts,
        shares,
        expectedCounts,
        expectedShares);
  }
}
