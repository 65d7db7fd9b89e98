package dev.fmdp.benchmarks.jmh;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Workers;
import dev.fmdp.solvers.exact.internal.space.StateSpace;
import dev.fmdp.solvers.exact.internal.space.SweepThreads;
import dev.fmdp.solvers.exact.internal.wear.WearPlan;
import dev.fmdp.solvers.exact.internal.wear.WearSweep;
import dev.fmdp.solvers.problems.Problems;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The exact solver's wear sweep on one thread, beside a plain multiply-add loop over arrays of the
 * same size. Compare their {@code multiplyAdds} rates.
 *
 * @deprecated JMH needs this class to be public, but it is not meant to be called; run its
 *     experiment
 */
@Deprecated
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(5)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() before any benchmark.
public class SweepBenchmark {
  /** A problem, or a model file, which has its own number of components. */
  @Param("lingering-ring")
  public String scenario = "";

  /** The number of components. */
  @Param({"10", "13"})
  public int components;

  private WearSweep sweep;
  private double[] values;
  private double[] expected;
  private double[] sums;
  private long perSweep;

  /** Counts the arithmetic, for JMH to report as a rate. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    /** The multiply-adds really done; those that a zero or a certainty saves are not counted. */
    public long multiplyAdds;

    /** Starts an iteration's count. */
    @Setup(Level.Iteration)
    public void reset() {
      multiplyAdds = 0;
    }
  }

  /** Allocates the sweep and its arrays. */
  @Setup
  public void prepare() {
    StateSpace space = StateSpace.merged(Problems.instance(scenario, components).model());
    // Three arrays of doubles, with at most one entry for each inspected state.
    Limits.requireMemory(
        3 * Double.BYTES * space.inspected().count(), "this sweep", "use fewer components");
    WearPlan plan = WearPlan.of(space);
    Limits.requireMemory(plan.bytes(), "this sweep", "use fewer components");
    sweep = new WearSweep(plan, new SweepThreads(Workers.of(1), Monitor.none(), plan.work()));
    values = new SplittableRandom(1).doubles(space.inspected().size()).toArray();
    expected = new double[space.afterAction().size()];
    sums = new double[values.length];
    perSweep = Math.round(sweep.multiplyAdds());
  }

  /** Does one sweep. */
  @Benchmark
  public double[] sweep(Work work) {
    sweep.apply(values, 1, expected);
    work.multiplyAdds += perSweep;
    return expected;
  }

  /** Does one multiply-add for each state. */
  @Benchmark
  public double[] plainLoop(Work work) {
    double[] source = values;
    double[] target = sums;
    for (int i = 0; i < target.length; i++) {
      target[i] += 0.8 * source[i];
    }
    work.multiplyAdds += target.length;
    return target;
  }
}
