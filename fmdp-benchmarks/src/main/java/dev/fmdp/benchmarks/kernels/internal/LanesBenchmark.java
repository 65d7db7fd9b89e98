package dev.fmdp.benchmarks.kernels.internal;

import dev.fmdp.solvers.internal.lanes.Lanes;
import dev.fmdp.solvers.internal.lanes.SoftMath;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The bound's inner loops beside a plain multiply-add, in time for each number. With {@code
 * -jvmArgsAppend -XX:-UseSuperWord} none is vectorised, which shows what that is worth.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Lanes.MOST)
@Fork(1)
@Warmup(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class LanesBenchmark {
  private final double[] out = ones();
  private final double[] x = ones();
  private final double[] y = ones();
  private final double[] z = new double[Lanes.MOST];
  private final double[] sums = ones();

  /** Not a constant, as it is not in the bound. */
  int lanes = Lanes.MOST;

  private static double[] ones() {
    double[] row = new double[Lanes.MOST];
    Arrays.fill(row, 1);
    return row;
  }

  @Benchmark
  public double[] plainMultiplyAdd() {
    for (int i = 0; i < lanes; i++) {
      out[i] += x[i] * y[i];
    }
    return out;
  }

  @Benchmark
  public double[] twoSparseTerms() {
    Lanes.sum(out, 0.3, x, 0.7, y, lanes);
    return out;
  }

  @Benchmark
  public double[] minimum() {
    Lanes.least(out, x, y, z, lanes);
    return out;
  }

  @Benchmark
  public double[] exponential() {
    SoftMath.weigh(out, x, z, 1, sums, lanes);
    return out;
  }
}
