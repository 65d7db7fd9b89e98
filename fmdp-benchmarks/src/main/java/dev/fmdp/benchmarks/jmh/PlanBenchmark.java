package dev.fmdp.benchmarks.jmh;

import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problems;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time and the memory of a whole default plan: the model, the solve, the rules and costing.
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
public class PlanBenchmark {
  private static final String BUDGET = "budget";

  /** A problem, or a model file, which has its own number of components. */
  @Param("bridges")
  public String scenario = "";

  /** The number of components. */
  @Param({"10000", "100000"})
  public int components;

  /** The problem's setting {@code budget}, if it has one. */
  @Param("3")
  public double budget;

  /** Makes the plan. */
  @Benchmark
  public Plan time() {

    Instance instance =
        Problems.all().stream()
            .filter(problem -> problem.id().equals(scenario))
            .filter(problem -> problem.settings().stream().anyMatch(s -> s.key().equals(BUDGET)))
            .findFirst()
            .map(problem -> problem.instance(components, Settings.defaults().with(BUDGET, budget)))
            .orElseGet(() -> Problems.instance(scenario, components));
    return Plan.make(
        Solvers.byId(Solvers.DEFAULT),
        SolveRequest.of(instance.model()).withStart(instance.start()));
  }

  /** Makes the plan while sampling the heap, which spoils this benchmark's own time. */
  @Benchmark
  public Plan memory(BoundBenchmark.Memory memory) {
    return LiveHeap.measure(this::time, mebibytes -> memory.liveMebibytes = mebibytes);
  }
}
