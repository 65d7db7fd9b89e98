package dev.fmdp.benchmarks.jmh;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Solution;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole solve, from the model to the policy.
 *
 * @deprecated JMH needs this class to be public, but it is not meant to be called; run its
 *     experiment
 */
@Deprecated
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(5)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() before any benchmark.
public class SolveBenchmark {
  /** The solver's id. */
  @Param("exact")
  public String solver = "";

  /** A problem, or a model file, which has its own number of components. */
  @Param("small-ring")
  public String scenario = "";

  /** The number of components. */
  @Param({"4", "6", "8", "10"})
  public int components;

  /** The threads of one solve, or 0 for all cores. */
  @Param("0")
  public int threads;

  /** The solver's settings, as {@code key:value;key:value}. */
  @Param("")
  public String settings = "";

  /** The seconds after which a solve fails as too slow, or 0 for no limit. */
  @Param("0")
  public double timeLimit;

  private TimedSolve solve;

  /** Builds the model. */
  @Setup
  public void prepare() {
    solve = new TimedSolve(solver, scenario, components, threads, settings);
  }

  /** Solves it. A solution for hidden states is of another type, so it is not returned. */
  @Benchmark
  public @Nullable Solution solve() {
    return solve.solve(timeLimit, Monitor.none()).seen().orElse(null);
  }
}
