package dev.fmdp.solvers.planning.internal;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import dev.fmdp.solvers.evaluation.internal.PolicyEvaluation;
import dev.fmdp.solvers.evaluation.internal.Workloads;
import dev.fmdp.solvers.internal.costs.Limit;
import dev.fmdp.solvers.internal.policy.TransferredPolicy;
import dev.fmdp.solvers.internal.statistics.CostEstimate;
import dev.fmdp.solvers.internal.work.Capable;
import dev.fmdp.solvers.internal.work.Deadline;
import dev.fmdp.solvers.internal.work.TimedSolve;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How good a solution is from a request's start. No cost in it is below the bound.
 *
 * @param own the solution and its policy's cost
 * @param rules each rule and its cost
 * @param bound a proven bound below the cost of every policy
 */
public record PlanAssessment(Costed own, List<Costed> rules, PlanBound bound) {
  /** A solution, and what its policy costs. */
  public record Costed(Solution solution, CostEstimate estimate) {
    public String solver() {
      return solution.provenance().solver();
    }

    Costed checkedAgainst(PlanBound bound) {
      return new Costed(solution, estimate.checkedAgainst(bound.value()));
    }
  }

  /** The rules are only a yardstick, so they need less precision than the plan. */
  private static final double RULE_PRECISION = 0.005;

  /** A cost that is proven to this share of itself counts as exact. */
  private static final double EXACT = 1e-7;

  /** Seconds that a costing may always take, unless the time was up before any began. */
  private static final double MOMENT = 0.2;

  /** A usable cost takes this long, and more for each component's decision in a run. */
  private static final double LEAST_SECONDS = 1.5;

  private static final double SECONDS_PER_DECISION = 3e-6;

  /** Returns about the time that a usable cost of a policy takes. */
  public static double secondsNeeded(Model model) {
    return LEAST_SECONDS
        + SECONDS_PER_DECISION * Workloads.oneRun(model) * Limit.searchesPerDecision(model);
  }

  /**
   * Costs a solution and the rules in the request's model, and finds a bound. The solution's cost
   * may take {@code kept} seconds whatever the deadline.
   */
  public static PlanAssessment of(
      Solution solution, SolveRequest request, Deadline deadline, double kept) {
    double moment = deadline.hasPassed() && kept == 0 ? 0 : MOMENT;
    SolveRequest plain = request.withSettings(Settings.defaults());
    Policy policy = TransferredPolicy.of(solution, plain.model());
    CostEstimate cost =
        provenCost(solution, plain)
            .orElseGet(
                () ->
                    new PolicyEvaluation(plain, PolicyEvaluation.DEFAULT_PRECISION, 0)
                        .estimate(policy, deadline.step().noSoonerThan(Math.max(kept, moment))));
    PlanBound bound = PlanBound.of(solution, cost.cost(), plain, deadline.step());
    // A policy is costed once, though it be both rules, or a rule and the plan.
    Map<Policy, CostEstimate> costed = new HashMap<>(Map.of(policy, cost));
    List<Solver> rules = Capable.rules(plain);
    Costed[] ruleCosts = new Costed[rules.size()];
    for (int i = 0; i < ruleCosts.length; i++) {
      Deadline share = deadline.share(1.0 / (ruleCosts.length - i));
      Solution rule = TimedSolve.of(rules.get(i), plain, share.step().noSoonerThan(moment / 2));
      CostEstimate estimate =
          costed.computeIfAbsent(
              rule.policy(),
              each ->
                  new PolicyEvaluation(plain, RULE_PRECISION, 0)
                      .estimate(each, cost.cost().mean(), share.noSoonerThan(moment)));
      ruleCosts[i] =
          new Costed(
              rule,
              rule.stopReason() == StopReason.TIME_LIMIT
                      || rule.stopReason() == StopReason.CANCELLED
                  ? estimate.doubted(
                      "The time limit cut its tuning short, so the rule may do better.")
                  : estimate);
    }
    return checked(new Costed(solution, cost), List.of(ruleCosts), bound);
  }

  /** Sets every cost against the bound, and withdraws a bound that an exact cost refutes. */
  private static PlanAssessment checked(Costed own, List<Costed> rules, PlanBound claimed) {
    Optional<CostEstimate> witness =
        Stream.concat(Stream.of(own), rules.stream())
            .map(Costed::estimate)
            .filter(each -> each.cost().isExact() && each.isRefutedBy(claimed.value()))
            .findFirst();
    if (witness.isEmpty()) {
      return new PlanAssessment(
          own.checkedAgainst(claimed),
          rules.stream().map(rule -> rule.checkedAgainst(claimed)).toList(),
          claimed);
    }
    List<String> defect = witness.get().checkedAgainst(claimed.value()).doubts();
    return new PlanAssessment(
        new Costed(
            own.solution,
            own.estimate.doubted("The plan failed its own check against the lower bound.")),
        rules,
        new PlanBound(
            0, Stream.concat(defect.stream(), Stream.of("That bound is withdrawn.")).toList()));
  }

  /**
   * A policy that is greedy for values within e of the optimum costs within 2e times the
   * objective's total weight of them.
   */
  private static Optional<CostEstimate> provenCost(Solution solution, SolveRequest request) {
    Model model = request.model();
    if (!solution.model().equals(model) || solution.errorBound().isEmpty()) {
      return Optional.empty();
    }
    double value = solution.policy().value(request.start()).orElse(Double.NaN);
    double error = 2 * solution.errorBound().getAsDouble() * model.objective().totalWeight();
    return error <= EXACT * value ? Optional.of(CostEstimate.exact(value)) : Optional.empty();
  }

  /** Returns this with the cost of another policy, such as one with fixed work, as its own. */
  public PlanAssessment following(Policy policy, SolveRequest request, Deadline deadline) {
    CostEstimate cost =
        new PolicyEvaluation(request, PolicyEvaluation.DEFAULT_PRECISION, 0)
            .estimate(policy, deadline.noSoonerThan(MOMENT));
    return checked(new Costed(own.solution, cost), rules, bound);
  }

  /** Returns this with an extra cost added to its own. */
  public PlanAssessment plus(Saving extra) {
    return checked(new Costed(own.solution, own.estimate.plus(extra)), rules, bound);
  }

  /** Returns this, or if a rule is clearly cheaper than the solution, that rule in its place. */
  public PlanAssessment orCheaperRule() {
    return rules.stream()
        .filter(rule -> rule.estimate.isClearlyCheaperThan(own.estimate))
        .min(Comparator.comparingDouble(rule -> rule.estimate.highest()))
        .map(rule -> new PlanAssessment(adopted(rule), rules, bound))
        .orElse(this);
  }

  private Costed adopted(Costed rule) {
    String note =
        "The policy from "
            + own.solver()
            + " cost more than the rule "
            + rule.solver()
            + ", so the plan follows that rule. The bound still holds.";
    return new Costed(rule.solution.withLowerBound(bound.value()).withNote(note), rule.estimate);
  }
}
