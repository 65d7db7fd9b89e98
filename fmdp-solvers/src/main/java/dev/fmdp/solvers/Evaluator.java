package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.internal.work.Deadline;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Finds a policy's true expected cost: exactly where that is cheap, and otherwise by simulation.
 *
 * <p>Run i has the same luck for every policy (common random numbers), which sharpens the
 * differences between like policies. Immutable: {@code with} methods return a copy. A cancelled
 * evaluation throws {@link CancellationException}.
 */
public final class Evaluator {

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
    return new Evaluator(request, PolicyEvaluation.DEFAULT_PRECISION, 0);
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
    return new Evaluator(request, PolicyEvaluation.checkedPrecision(precision), runs);
  }

  /** Simulates exactly this many runs, even where an exact answer is cheap. */
  public Evaluator withRuns(int runs) {
    return new Evaluator(request, precision, PolicyEvaluation.checkedRuns(runs));
  }

  /** Returns each policy's cost, on common random numbers. */
  public List<Cost> compare(List<? extends Policy> policies) {
    return policies.stream().map(this::evaluate).toList();
  }

  /** Returns a policy's cost. */
  public Cost evaluate(Policy policy) {
    return assess(policy).cost();
  }

  /**
   * Returns a policy's cost, with whether its interval can be trusted. Two results of one evaluator
   * give a paired comparison, by {@link Evaluation#savingOver}.
   */
  public Evaluation assess(Policy policy) {
    return new Evaluation(
        new PolicyEvaluation(request, precision, runs).estimate(policy, Deadline.none()));
  }
}
