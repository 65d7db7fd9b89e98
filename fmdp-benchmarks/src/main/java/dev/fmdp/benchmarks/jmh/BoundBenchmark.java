package dev.fmdp.benchmarks.jmh;

import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Solution;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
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
 * The time and the memory of the lower bound alone, from the solver {@code dual}.
 *
 * @deprecated JMH needs this class to be public, but it is not meant to be called; run its
 *     experiment
 */
@Deprecated
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Fork(3)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() before any benchmark.
public class BoundBenchmark {
  /** A problem, or a model file, which has its own number of components. */
  @Param("varied-ring")
  public String scenario = "";

  /** The number of components. */
  @Param({"1000", "10000"})
  public int components;

  /** The solver's settings, as {@code key:value;key:value}. */
  @Param("width:3;phases:1;policy:greedy;gap:0;timeLimit:0")
  public String boundSettings = "";

  private TimedSolve solve;

  /** What JMH reports beside the time. It adds up iterations, so run one. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Memory {
    /** The most heap that the solve kept alive, sampled after a full collection. */
    public double liveMebibytes;
  }

  /** Builds the model. */
  @Setup
  public void prepare() {
    solve = new TimedSolve("dual", scenario, components, 0, boundSettings);
  }

  /** Finds the bound. */
  @Benchmark
  public Solution time() {
    return solve.solve(0, Monitor.none()).seen().orElseThrow();
  }

  /** Finds the bound while sampling the heap, which spoils this benchmark's own time. */
  @Benchmark
  public Solution memory(Memory memory) {
    return LiveHeap.measure(this::time, mebibytes -> memory.liveMebibytes = mebibytes);
  }
}
