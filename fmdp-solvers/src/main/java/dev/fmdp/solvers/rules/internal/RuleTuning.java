package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicySelection;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Keeps the parameters of a rule with the least mean cost on common random numbers, on a {@link
 * Miniature} where the system is large. Only means count: with so few runs, an allowance for what
 * they may have missed would outweigh the differences, and leave the rule weaker than it can be.
 */
public final class RuleTuning<R extends TunedRule> {
  /** Component-epochs for each try: enough to tell apart rules that differ by about 1%. */
  private static final double WORK = 2e5;

  /** A try whose first runs cost this many times the leader's gets no more. */
  private static final double HOPELESS = 1.15;

  private final SolveRequest request;
  private final SolveRequest small;
  private final BiFunction<Model, Parameters, R> rule;
  private final Set<List<String>> tried = new HashSet<>();
  private Parameters leader;

  /** The leader's mean cost over its first runs, and over all. */
  private double earlyCost = Double.POSITIVE_INFINITY;

  private double cost = Double.POSITIVE_INFINITY;

  /** Starts with these parameters, which stand if the request is cancelled. */
  RuleTuning(SolveRequest request, BiFunction<Model, Parameters, R> rule, Parameters first) {
    this.request = request;
    this.rule = rule;
    small = Miniature.of(request);
    leader = first;
    offer(first);
  }

  /** Tries these parameters, unless they have been tried. */
  void offer(Parameters parameters) {
    List<String> key =
        parameters.names().stream()
            .sorted()
            .map(name -> Arrays.toString(parameters.get(name)))
            .toList();
    if (request.monitor().cancelled() || !tried.add(key)) {
      return;
    }
    R policy = rule.apply(small.model(), parameters);
    PolicySelection trial = new PolicySelection(small, WORK, policy);
    trial.offer(policy);
    double early = trial.bestMean();
    // Asking for the top of the interval plays the remaining runs.
    boolean finished = early <= HOPELESS * earlyCost && Double.isFinite(trial.leastCost());
    if (finished && !request.monitor().cancelled() && trial.bestMean() < cost) {
      leader = parameters;
      earlyCost = early;
      cost = trial.bestMean();
    }
  }

  Parameters leader() {
    return leader;
  }

  /** Returns the best rule so far, for the whole system. */
  R best() {
    return rule.apply(request.model(), leader());
  }

  /** Returns that rule as a solver's answer. */
  public Solution solution(Solver solver) {
    R best = best();
    StopReason reason = request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.COMPLETED;
    return Solution.of(solver, request, best, reason)
        .withIterations(tried.size())
        .withNote(best.description());
  }
}
