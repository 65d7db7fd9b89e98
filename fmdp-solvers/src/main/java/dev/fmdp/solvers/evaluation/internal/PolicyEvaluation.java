package dev.fmdp.solvers.evaluation.internal;

import dev.fmdp.model.Model;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.exact.ExactEvaluation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.ojalgo.random.TDistribution;

/**
 * Finds a policy's expected cost: exactly where that is cheap, and otherwise by simulation.
 *
 * @param request the model, start, seed, workers and monitor
 * @param precision the half-width to aim for, as a share of the cost
 * @param runs the number of runs to simulate, or 0 to choose
 */
public record PolicyEvaluation(SolveRequest request, double precision, int runs) {
  public static final double DEFAULT_PRECISION = 0.003;
  private static final double CHEAP_SWEEPS = 3e9;

  private static final int FEWEST_RUNS = 32;

  private static final double LONGEST_RUN = 5e8;

  /** Component-epochs: the least spent, so that rare events show, and the most. */
  private static final double LEAST_WORK = 3e5;

  private static final double MOST_WORK = 5e7;

  /** Returns a policy's cost. */
  public Cost evaluate(Policy policy) {
    Model model = request.model();
    boolean cheap =
        runs == 0
            && Workloads.everyState(model) * (1.0 + policy.stationaryFrom())
                <= Workloads.CHEAP_LISTING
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
