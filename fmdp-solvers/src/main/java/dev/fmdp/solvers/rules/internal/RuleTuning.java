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

/** Races a rule's parameters by simulation, on a {@link Miniature} where the system is large. */
public final class RuleTuning<R extends TunedRule> {
  /** Component-epochs for each try: enough to tell apart rules that differ by about 1%. */
  private static final double WORK = 2e5;

  private final SolveRequest request;
  private final SolveRequest small;
  private final BiFunction<Model, Parameters, R> rule;
  private final PolicySelection selection;
  private final Set<List<String>> tried = new HashSet<>();

  /** Starts with these parameters, which stand if the request is cancelled. */
  RuleTuning(SolveRequest request, BiFunction<Model, Parameters, R> rule, Parameters first) {
    this.request = request;
    this.rule = rule;
    small = Miniature.of(request);
    selection = new PolicySelection(small, WORK, rule.apply(small.model(), first));
    offer(first);
  }

  /** Tries these parameters, unless they have been tried. */
  void offer(Parameters parameters) {
    List<String> key =
        parameters.names().stream()
            .sorted()
            .map(name -> Arrays.toString(parameters.get(name)))
            .toList();
    if (!request.monitor().cancelled() && tried.add(key)) {
      selection.offer(rule.apply(small.model(), parameters));
    }
  }

  Parameters leader() {
    return selection.best().parameters();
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
