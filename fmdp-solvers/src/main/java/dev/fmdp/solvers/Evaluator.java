package dev.fmdp.solvers;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.exact.ExactEvaluation;
import dev.fmdp.solvers.internal.Workloads;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.ojalgo.random.TDistribution;

/**
 * Finds a policy's true expected cost: exactly where that is cheap, and otherwise by simulation.
 *
 * <p>Run i has the same luck for every policy (common random numbers), which sharpens the
 * differences between like policies. Immutable: {@code with} methods return a copy. A cancelled
 * evaluation throws {@link CancellationException}.
 */
public final class Evaluator {
  private static final double DEFAULT_PRECISION = 0.003;
  private static final double CHEAP_SWEEPS = 3e9;

  private static final int FEWEST_RUNS = 32;
  private static final double LONGEST_RUN = 5e8;

  /** Component-epochs: the least spent, so that rare events show, and the most. */
  private static final double LEAST_WORK = 3e5;

  private static final double MOST_WORK = 5e7;

  private final SolveRequest request;
  private final double precision;
  private final int runs;

  private Evaluator(SolveRequest request, double precision, int runs) {
    this.request = request;
    this.precision = precision;
    this.runs = runs;
  }

  /** Returns an evaluator for this model, from its best state, on all cores. */
  public static Evaluator of(Model model) {
    return of(SolveRequest.of(model));
  }

  /** Returns an evaluator with a request's model, start, seed, workers and monitor. */
  public static Evaluator of(SolveRequest request) {
    return new Evaluator(request, DEFAULT_PRECISION, 0);
  }

  /** Sets the state to start from. */
  public Evaluator withStart(State start) {
    return new Evaluator(request.withStart(start), precision, runs);
  }

  /** Sets the seed. */
  public Evaluator withSeed(long seed) {
    return new Evaluator(request.withSeed(seed), precision, runs);
  }

  /** Sets the threads to use. */
  public Evaluator withWorkers(Workers workers) {
    return new Evaluator(request.withWorkers(workers), precision, runs);
  }

  /** Sets what receives progress and may cancel. */
  public Evaluator withMonitor(Monitor monitor) {
    return new Evaluator(request.withMonitor(monitor), precision, runs);
  }

  /**
   * Sets the half-width to aim for, as a share of the cost; the default is 0.003. The work is
   * capped, so read the interval.
   */
  public Evaluator withPrecision(double precision) {
    if (!(precision > 0)) {
      throw new InvalidInputException("the precision must be above 0, not " + precision);
    }
    return new Evaluator(request, precision, runs);
  }

  /** Simulates exactly this many runs, even where an exact answer is cheap. */
  public Evaluator withRuns(int runs) {
    if (runs < 2 || runs > 10_000_000) {
      throw new InvalidInputException("the number of runs must be from 2 to 10000000, not " + runs);
    }
    return new Evaluator(request, precision, runs);
  }

  /** Returns each policy's cost, on common random numbers. */
  public List<Cost> compare(List<? extends Policy> policies) {
    return policies.stream().map(this::evaluate).toList();
  }

  /** Returns a policy's cost. */
  public Cost evaluate(Policy policy) {
    Model model = request.model();
    boolean cheap =
        runs == 0
            && Workloads.everyState(model) <= Workloads.CHEAP_LISTING
            && ExactEvaluation.work(model) <= CHEAP_SWEEPS;
    Cost cost = cheap ? compute(policy) : simulate(policy);
    if (request.monitor().cancelled()) {
      throw new CancellationException("the evaluation was cancelled");
    }
    return cost;
  }

  private Cost compute(Policy policy) {
    try {
      return new Cost(
          ExactEvaluation.of(request.model(), policy, request.workers(), request.monitor())
              .applyAsDouble(request.start()),
          0,
          0);
    } catch (TooLargeException e) {
      return simulate(policy);
    }
  }

  private Cost simulate(Policy policy) {
    if (Workloads.oneRun(request.model()) > LONGEST_RUN) {
      throw new TooLargeException(
          "simulating "
              + request.model().size()
              + " components at a discount of "
              + request.model().discount()
              + " would take hours; use longer epochs with a lower discount, or fewer components");
    }
    // Split, so that these runs differ from any that a solver drew from the same seed.
    SplittableRandom seeds = new SplittableRandom(request.seed()).split();
    Rollouts rollouts =
        new Rollouts(request.model(), request.start(), policy, seeds.nextLong(), request.monitor());
    double workPerRun = Math.max(1.0, (double) rollouts.horizon()) * request.model().size();
    int most = runs > 0 ? runs : (int) Math.max(FEWEST_RUNS, Math.min(1e6, MOST_WORK / workPerRun));
    int wanted =
        runs > 0 ? runs : (int) Math.max(FEWEST_RUNS, Math.min(1000, LEAST_WORK / workPerRun));
    double[] samples = new double[0];
    while (true) {
      samples = extend(samples, wanted, rollouts, seeds);
      double mean = Arrays.stream(samples).average().orElseThrow();
      double squares =
          Arrays.stream(samples).map(sample -> (sample - mean) * (sample - mean)).sum();
      double noise =
          TDistribution.of(wanted - 1).getQuantile(0.975)
              * Math.sqrt(squares / (wanted - 1) / wanted);
      // Runs that all agree may have missed something rare, so they are no reason to stop.
      double excess = noise > 1e-12 * Math.abs(mean) ? noise / (precision * Math.abs(mean)) : 4;
      if (!(excess > 1) || wanted == most) {
        return new Cost(mean, noise + rollouts.truncationError(), wanted);
      }
      wanted = (int) Math.min(most, 1.2 * wanted * excess * excess);
    }
  }

  private double[] extend(double[] done, int count, Rollouts rollouts, SplittableRandom seeds) {
    double[] samples = Arrays.copyOf(done, count);
    long[] runSeeds = seeds.longs(count - done.length).toArray();
    AtomicInteger finished = new AtomicInteger(done.length);
    request
        .workers()
        .forEach(
            runSeeds.length,
            i -> {
              samples[done.length + i] = rollouts.run(runSeeds[i]);
              request.monitor().progress("simulating", (double) finished.incrementAndGet() / count);
            });
    return samples;
  }
}
