package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicyRace;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Races a rule's parameters, on a {@link Miniature} where the system is large. Only means count:
 * with so few runs, an allowance for what they may have missed would outweigh the differences, and
 * leave the rule weaker than it can be.
 */
public final class RuleTuning {
  /** Component-epochs for each try: enough to tell apart rules that differ by about 1%. */
  private static final double WORK = 2e5;

  private final SolveRequest request;
  private final Model small;
  private final BiFunction<Model, Parameters, TunedRule> rule;
  private final PolicyRace race;
  private final Set<List<String>> tried = new HashSet<>();

  /** Starts with these parameters, which stand if no others are tried. */
  public RuleTuning(
      SolveRequest request, BiFunction<Model, Parameters, TunedRule> rule, Parameters first) {
    this.request = request;
    this.rule = rule;
    SolveRequest miniature = Miniature.of(request);
    small = miniature.model();
    race = new PolicyRace(miniature, WORK, rule.apply(small, first), false);
  }

  /** Tries these parameters, unless they have been tried. */
  public void offer(Parameters parameters) {
    if (!request.monitor().cancelled()
        && tried.add(
            parameters.names().stream()
                .sorted()
                .map(name -> Arrays.toString(parameters.get(name)))
                .toList())) {
      race.offer(rule.apply(small, parameters));
    }
  }

  Parameters leader() {
    return race.best().parameters();
  }

  /** Returns the best rule so far, for the whole system. */
  TunedRule best() {
    return rule.apply(request.model(), leader());
  }

  /** Returns that rule as a solver's answer. */
  public Solution solution(Solver solver) {
    TunedRule best = best();
    StopReason reason = request.monitor().cancelled() ? StopReason.CANCELLED : StopReason.COMPLETED;
    return Solution.of(solver, request, best, reason)
        .withIterations(tried.size())
        .withNote(best.description());
  }
}
