package dev.fmdp.benchmarks.solving;

import static dev.fmdp.benchmarks.solving.Verdicts.against;
import static dev.fmdp.benchmarks.solving.Verdicts.isClaimed;
import static dev.fmdp.benchmarks.solving.Verdicts.noise;
import static dev.fmdp.benchmarks.solving.Verdicts.rounding;

import dev.fmdp.model.Component;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.SystemFailure;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Evaluator;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Checks a plan's costs, savings and bound. */
record PlanChecks(SolveRequest request, Truth truth, Verdicts verdicts) {
  /** So few runs that a rare failure is seldom met, which is the hard case for an interval. */
  private static final int FEW_RUNS = 200;

  /** The one rule that is not tuned by simulation, and so is the same from any start. */
  private static final String SIMPLE_RULE = "run-to-failure";

  /** Checks every figure, and counts intervals under the name of the system's kind. */
  void figures(String kind, Plan plan) {
    bound(plan.lowerBound(), plan.solution().provenance().solver(), plan.cost());
    possible("plan", plan.evaluation(), plan.lowerBound());
    truth.costOf(plan.solution().policy()).ifPresent(cost -> own(kind, plan, cost));
    plan.ruleEvaluations()
        .forEach(
            (id, found) -> {
              possible(id, found, plan.lowerBound());
              truth.costOf(rule(plan, id)).ifPresent(cost -> verdicts.compare(id, found, cost));
            });
  }

  /** The rules share their luck, so only one of them counts towards the share that hold. */
  private void own(String kind, Plan plan, double cost) {
    cover(kind + "-plan", plan.solution().policy(), plan.evaluation(), cost);
    List<String> ids = List.copyOf(plan.rules().keySet());
    String id = ids.get(Math.floorMod(request.seed() / 10, ids.size()));
    Evaluation found = Objects.requireNonNull(plan.ruleEvaluations().get(id));
    truth
        .costOf(rule(plan, id))
        .ifPresent(
            ruleCost -> {
              cover(kind + "-rule", rule(plan, id), found, ruleCost);
              saving("saving", plan.evaluation(), found, ruleCost - cost);
            });
  }

  /** An exact cost has no interval to count, so its policy is simulated as well. */
  private void cover(String what, Policy policy, Evaluation found, double cost) {
    verdicts.cover(what, found, cost);
    if (found.cost().isExact()) {
      verdicts.cover(what, Evaluator.of(request).withRuns(FEW_RUNS).assess(policy), cost);
    }
  }

  private static Policy rule(Plan plan, String id) {
    return Objects.requireNonNull(plan.rulePolicies().get(id));
  }

  void saving(String what, Evaluation first, Evaluation second, double trueSaving) {
    if (isClaimed(first) && isClaimed(second)) {
      Saving saving = first.savingOver(second);
      int runs = saving.halfWidth() == 0 ? 0 : first.cost().runs() + second.cost().runs();
      verdicts.cover(
          what,
          new Cost(saving.mean(), saving.halfWidth(), runs),
          trueSaving,
          first.cost().mean() + second.cost().mean());
    }
  }

  void bound(double bound, String solver, Cost cost) {
    truth
        .optimum()
        .ifPresent(
            optimum -> {
              verdicts.require(
                  "bound-is-true", bound <= optimum + rounding(optimum), bound + " > " + optimum);
              if (solver.equals("exact") && cost.isExact()) {
                verdicts.compare("optimum", cost, optimum, optimum);
              }
            });
  }

  void possible(String what, Evaluation found, double bound) {
    if (isClaimed(found)) {
      possible(what, found.cost(), bound);
    }
  }

  void possible(String what, Cost cost, double bound) {
    Model model = request.model();
    double dearest = dearestEpoch(model) * model.objective().totalWeight() + dearestEnd(model);
    verdicts.require(
        "cost-is-possible",
        cost.mean() >= Math.max(0, bound - noise(cost))
            && cost.mean() <= dearest + rounding(dearest),
        what + " " + against(cost, bound) + " and " + dearest);
  }

  /** Worked out afresh, as the product's own figure is among those under test. */
  static double dearestEpoch(Model model) {
    double cost = model.terms().systemFailure().map(SystemFailure::cost).orElse(0.0);
    for (Component each : model.components()) {
      double dearest = each.type().options().stream().mapToDouble(Option::cost).max().orElseThrow();
      cost += each.costScale() * dearest + model.setupCost();
    }
    return cost + model.terms().visitCost();
  }

  static double dearestEnd(Model model) {
    double cost = 0;
    for (Component each : model.components()) {
      IntStream states = IntStream.range(0, model.stateCount());
      cost += each.costScale() * states.mapToDouble(each.type()::finalCost).max().orElseThrow();
    }
    return cost * model.objective().finalWeight();
  }

  /** Plans like components again in the opposite order, which is the same problem. */
  void reversed(Solver solver, Plan plan) {
    State start = request.start();
    int last = start.size() - 1;
    State reversed =
        State.of(IntStream.rangeClosed(0, last).map(k -> start.get(last - k)).toArray());
    Plan other = Plan.make(solver, request.withStart(reversed));
    double gap =
        Math.max(plan.cost().mean() - plan.lowerBound(), other.cost().mean() - other.lowerBound());
    alike(plan.evaluation(), other.evaluation(), Math.max(0, gap));
    alike(
        Objects.requireNonNull(plan.ruleEvaluations().get(SIMPLE_RULE)),
        Objects.requireNonNull(other.ruleEvaluations().get(SIMPLE_RULE)),
        0);
  }

  private void alike(Evaluation one, Evaluation other, double gap) {
    if (isClaimed(one) && isClaimed(other)) {
      verdicts.require(
          "like-components-are-interchangeable",
          Math.abs(one.cost().mean() - other.cost().mean())
              <= gap + noise(one.cost()) + noise(other.cost()),
          against(one.cost(), other.cost().mean()));
    }
  }
}
