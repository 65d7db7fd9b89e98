package dev.fmdp.benchmarks.jmh;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.Simulator;
import dev.fmdp.solvers.Monitor;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.UnsupportedModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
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
 * One decision of a solver's policy: from a state to an action.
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
public class DecisionBenchmark {
  /** Decisions cycle through this many states, so that no single easy one sets the time. */
  private static final int STATES = 64;

  /** The solver's id. */
  @Param("fvi")
  public String solver = "";

  /** A problem, or a model file, which has its own number of components. */
  @Param("varied-ring")
  public String scenario = "";

  /** The number of components. */
  @Param({"8", "100"})
  public int components;

  /** The states to decide in: {@code visited} by the policy, or {@code uniform} over all. */
  @Param("visited")
  public String states = "";

  /** The seconds after which the solve fails as too slow, or 0 for no limit. */
  @Param("0")
  public double timeLimit;

  private final List<dev.fmdp.model.State> cases = new ArrayList<>();
  private Policy policy;
  private int next;

  /** Solves the model and draws the states. */
  @Setup
  public void prepare() {
    if (!states.equals("visited") && !states.equals("uniform")) {
      throw new InvalidInputException("states must be visited or uniform, not '" + states + "'");
    }
    Solution solution =
        new TimedSolve(solver, scenario, components, 0, "")
            .solve(timeLimit, Monitor.none())
            .seen()
            .orElseThrow(
                () ->
                    new UnsupportedModelException(
                        "decisions are timed only where states are seen"));
    policy = solution.policy();
    Model model = solution.model();
    Simulator simulator =
        Simulator.of(model, solution.provenance().start(), SolveRequest.DEFAULT_SEED);
    SplittableRandom random = new SplittableRandom(SolveRequest.DEFAULT_SEED);
    while (cases.size() < STATES) {
      cases.add(
          states.equals("visited")
              ? simulator.step(policy.recommend(simulator.state())).next()
              : dev.fmdp.model.State.of(
                  random.ints(model.size(), 0, model.stateCount()).toArray()));
    }
  }

  /** Decides in the next of the states. */
  @Benchmark
  public Action decide() {
    next = (next + 1) % STATES;
    return policy.recommend(cases.get(next));
  }
}
