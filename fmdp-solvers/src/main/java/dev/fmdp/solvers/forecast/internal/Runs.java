package dev.fmdp.solvers.forecast.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.Course;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;

/** Simulated runs of a policy over the first epochs. Run i has the same luck for every policy. */
public final class Runs {
  /** Component-epochs to simulate: a second or two. */
  private static final double WORK = 4e6;

  /** A large system averages over its own components; a 5% point needs 20 runs. */
  private static final int FEWEST = 20;

  private static final int MOST = 4000;

  /** Runs between looks at the clock. */
  private static final int BATCH = 4;

  /** One epoch of one run. The expected counts and shares are sums of {@link Course#chance}. */
  @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
  public record Sample(
      double spend,
      double cost,
      double[] counts,
      double[] shares,
      double[] expectedCounts,
      double[] expectedShares) {}

  private final Model model;
  private final LongFunction<Course> courses;
  private final int epochs;
  private final double[] weights;
  private final List<Sample[]> samples = new ArrayList<>();

  private Runs(Model model, LongFunction<Course> courses, int epochs) {
    this.model = model;
    this.courses = courses;
    this.epochs = epochs;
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
      LongFunction<Course> courses,
      int epochs,
      Deadline deadline,
      Optional<WorkTally> tally) {
    Runs runs = new Runs(request.model(), courses, epochs);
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
    Course course = courses.apply(seed);
    Optional<WorkTally.Run> work = tally.map(WorkTally::newRun);
    Sample[] run = new Sample[epochs];
    for (int epoch = 0; epoch < epochs; epoch++) {
      course.advance();
      run[epoch] = sample(course);
      if (work.isPresent()) {
        work.get().count(course, epoch);
      }
    }
    return run;
  }

  private Sample sample(Course course) {
    int n = model.stateCount();
    double[] counts = new double[n];
    double[] shares = new double[n];
    double[] expectedCounts = new double[n];
    double[] expectedShares = new double[n];
    for (int k = 0; k < weights.length; k++) {
      counts[course.state(k)]++;
      shares[course.state(k)] += weights[k];
      for (int state = 0; state < n; state++) {
        double chance = course.chance(k, state);
        expectedCounts[state] += chance;
        expectedShares[state] += chance * weights[k];
      }
    }
    return new Sample(
        course.spend(), course.cost(), counts, shares, expectedCounts, expectedShares);
  }
}
