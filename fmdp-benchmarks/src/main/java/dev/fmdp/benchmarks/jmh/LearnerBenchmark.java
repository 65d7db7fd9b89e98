package dev.fmdp.benchmarks.jmh;

import dev.fmdp.learning.Agent;
import dev.fmdp.learning.Blueprint;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learners;
import dev.fmdp.learning.OnlineRun;
import dev.fmdp.model.Model;
import dev.fmdp.model.Step;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Workers;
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
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One epoch of a learner, on one thread: recommend, simulate, observe, and now and then replan.
 *
 * @deprecated JMH needs this class to be public, but it is not meant to be called; run its
 *     experiment
 */
@Deprecated
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(5)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() before any benchmark.
public class LearnerBenchmark {
  /** The learner's id. */
  @Param("structure")
  public String learner = "";

  /** A problem, or a model file, which has its own number of components. */
  @Param("cascade")
  public String scenario = "";

  /** The number of components. */
  @Param({"8", "30"})
  public int components;

  /** The epochs before timing starts; learners replan most often in their first. */
  @Param("2000")
  public int experience;

  private OnlineRun run;

  /** Starts the learner and lets it gain its experience. */
  @Setup
  public void prepare() {
    Instance instance = Problems.instance(scenario, components);
    Model model = instance.model();
    Agent agent =
        Learners.byId(learner)
            .start(LearnRequest.of(Blueprint.of(model)).withWorkers(Workers.of(1)));
    run = OnlineRun.of(model, agent, instance.start(), SolveRequest.DEFAULT_SEED);
    while (run.epoch() < experience) {
      run.step();
    }
  }

  /** Plays one epoch. */
  @Benchmark
  public Step step() {
    return run.step();
  }
}
