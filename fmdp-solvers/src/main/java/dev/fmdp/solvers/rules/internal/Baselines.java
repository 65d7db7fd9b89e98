package dev.fmdp.solvers.rules.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Guarantee;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.SolverEstimate;
import dev.fmdp.solvers.evaluation.internal.PolicyRace;
import dev.fmdp.solvers.internal.costs.Limit;
import java.util.Optional;

/** The policies that are cheap on any model, and that no solver's answer should lose to. */
public final class Baselines {
  private Baselines() {}

  /**
   * Offers the policy from each component's own problem, every threshold rule, and under a budget
   * the usual forms of benefit-cost analysis. A plan tunes the rules, and compares again.
   */
  public static void offerTo(PolicyRace selection, SolveRequest request) {
    selection.offer(new OwnProblemPolicy(request.model()));
    ThresholdPolicy.candidates(request.model()).forEach(selection::offer);
    if (Limit.isBudgeted(request.model())) {
      BenefitCostPolicy.usual(request.model()).forEach(selection::offer);
    }
  }

  /** Returns the estimate of a rule that plans are compared with only under a budget. */
  public static Optional<SolverEstimate> underBudget(Model model) {
    return Optional.of(new SolverEstimate(Guarantee.TUNED_RULE, 1))
        .filter(estimate -> Limit.isBudgeted(model));
  }

  /** Returns a note for a solution whose winner is this policy; empty if it is no baseline. */
  public static Optional<String> describe(Policy winner) {
    if (winner instanceof ThresholdPolicy rule) {
      return Optional.of("A threshold rule was the cheapest policy found. " + rule.description());
    }
    if (winner instanceof TunedRule rule) {
      return Optional.of("A rule was the cheapest policy found. " + rule.description());
    }
    return winner instanceof OwnProblemPolicy
        ? Optional.of(
            "The cheapest policy found treats each component as if it stood alone, and gives the"
                + " crews and any budget to those with the most to gain.")
        : Optional.empty();
  }

  /** Rebuilds a baseline from its parameters; empty if they are those of another policy. */
  public static Optional<Policy> restore(Model model, Parameters parameters) {
    if (parameters.names().contains(OwnProblemPolicy.KEY)) {
      return Optional.of(new OwnProblemPolicy(model));
    }
    if (parameters.names().contains(WorstFirstPolicy.KEY)) {
      return Optional.of(WorstFirstPolicy.restore(model, parameters));
    }
    if (parameters.names().contains(BenefitCostPolicy.KEY)) {
      return Optional.of(BenefitCostPolicy.restore(model, parameters));
    }
    return parameters.names().contains(ThresholdPolicy.KEY)
        ? Optional.of(ThresholdPolicy.restore(model, parameters))
        : Optional.empty();
  }

  /** Returns the policy from each component's own problem, for a solver that has found no other. */
  public static Policy ownProblem(Model model) {
    return new OwnProblemPolicy(model);
  }
}
