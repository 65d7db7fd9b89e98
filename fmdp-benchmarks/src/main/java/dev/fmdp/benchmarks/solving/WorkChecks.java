package dev.fmdp.benchmarks.solving;

import static dev.fmdp.benchmarks.solving.Verdicts.rounding;

import dev.fmdp.model.Action;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.Cost;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.forecast.FixedWork;
import dev.fmdp.solvers.forecast.Priorities;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks what a plan says of other work than its own: fixed work, deferrals and candidates. */
record WorkChecks(SolveRequest request, Truth truth, Verdicts verdicts) {
  /** An approximate solver may lose this share of the cost to the plainest way to obey. */
  private static final double REPLANNING_LOSS = 0.01;

  private record Job(int component, int option) {
    Action imposedOn(Action action) {
      int[] options = action.toArray();
      options[component] = option;
      return Action.of(options);
    }
  }

  void forbiddingUnchosenWork(Plan plan) {
    List<Job> bans =
        IntStream.range(0, request.model().size())
            .filter(k -> !plan.action().acts(k))
            .mapToObj(k -> new Job(k, 0))
            .toList();
    if (!bans.isEmpty()) {
      Plan fixed = fixed(plan, bans);
      Saving cost = fixed.fixedCost().orElseThrow();
      verdicts.require(
          "forbidding-unchosen-work-is-free",
          fixed.action().equals(plan.action()) && cost.mean() == 0 && cost.halfWidth() == 0,
          plan.action() + " became " + fixed.action() + " at " + cost);
    }
  }

  /** Forbids one of the plan's jobs or commits another, and returns the plan that results. */
  Plan overruling(Plan plan) {
    Model model = request.model();
    List<Job> changes = new ArrayList<>();
    for (int k = 0; k < model.size(); k++) {
      for (int option = 0; option < actions(k).size(); option++) {
        Job job = new Job(k, option);
        if (option != plan.action().get(k) && allows(job.imposedOn(Action.none(model.size())))) {
          changes.add(job);
        }
      }
    }
    if (changes.isEmpty()) {
      return plan;
    }
    Job job = changes.get(new SplittableRandom(request.seed()).nextInt(changes.size()));
    Plan fixed = fixed(plan, List.of(job));
    verdicts.require(
        "fixed-work-is-obeyed",
        fixed.action().get(job.component) == job.option && allows(fixed.action()),
        job + " gave " + fixed.action());
    PlanChecks costs = new PlanChecks(request, truth, verdicts);
    costs.possible(job.toString(), fixed.evaluation(), fixed.lowerBound());
    truth
        .actionCosts(plan.solution().policy())
        .ifPresent(
            q -> {
              double cost = q.applyAsDouble(fixed.action());
              double extra = cost - q.applyAsDouble(plan.action());
              verdicts.compare(job.toString(), fixed.evaluation(), cost);
              costs.saving("fixed-cost", plan.evaluation(), fixed.evaluation(), extra);
            });
    nearestActionCosts(plan).ifPresent(q -> replanning(plan, job, fixed.action(), q));
    return fixed;
  }

  /** Where the policy's own Q is not known, the optimal one is a fair guide to it. */
  private Optional<ToDoubleFunction<Action>> nearestActionCosts(Plan plan) {
    return truth.actionCosts(plan.solution().policy()).or(truth::optimalActionCosts);
  }

  private void replanning(Plan plan, Job job, Action chosen, ToDoubleFunction<Action> q) {
    boolean optimal = plan.solution().provenance().solver().equals("exact");
    double cost = q.applyAsDouble(chosen);
    Stream.concat(Stream.of(plan.action()), optimal ? truth.rivals().stream() : Stream.empty())
        .map(job::imposedOn)
        .filter(this::allows)
        .mapToDouble(q)
        .min()
        .ifPresent(
            least -> {
              String evidence = job + " gave " + chosen + " at " + cost + " against " + least;
              if (optimal) {
                verdicts.require(
                    "replanning-is-optimal", cost <= least + rounding(least), evidence);
              } else {
                double allowed = least * (1 + REPLANNING_LOSS) + rounding(least);
                verdicts.count("replanning-is-sound", cost <= allowed, evidence);
              }
            });
  }

  /** The oracle has no Q for these under average cost, where one epoch seldom changes the mean. */
  void priorities(Plan plan) {
    Priorities priorities = Priorities.of(plan, request);
    if (request.model().objective().isAverage()) {
      return;
    }
    boolean exact =
        priorities.basis().contains("figures are exact")
            && truth.actionCosts(plan.solution().policy()).isPresent();
    nearestActionCosts(plan)
        .ifPresent(
            q -> {
              priorities
                  .deferrals()
                  .forEach((k, cost) -> change(plan, new Job(k, 0), cost, exact, q));
              for (Priorities.Candidate each : priorities.candidates()) {
                Job job =
                    new Job(each.component(), actions(each.component()).indexOf(each.action()));
                change(plan, job, -each.gain(), exact, q);
              }
            });
  }

  /** An estimate is near if it is off by no more than the truth and the job's own cost, halved. */
  private void change(Plan plan, Job job, double said, boolean exact, ToDoubleFunction<Action> q) {
    double cost = q.applyAsDouble(plan.action());
    double change = q.applyAsDouble(job.imposedOn(plan.action())) - cost;
    double error = Math.abs(said - change);
    String evidence = job + " " + Verdicts.against(new Cost(said, 0, 0), change);
    if (exact) {
      verdicts.require("exact-deferral-is-right", error <= rounding(cost + change), evidence);
    } else {
      int k = job.component;
      int work = Math.max(job.option, plan.action().get(k));
      double price = request.model().optionCost(k, request.start().get(k), work);
      verdicts.count(
          "estimated-deferral-is-near", error <= (Math.abs(change) + price) / 2, evidence);
    }
  }

  private Plan fixed(Plan plan, List<Job> jobs) {
    FixedWork.Builder work = FixedWork.builder();
    for (Job job : jobs) {
      String id = request.model().components().get(job.component).id();
      work.add(id, actions(job.component).get(job.option));
    }
    return plan.withFixed(work.build(), request, Duration.ZERO);
  }

  private List<String> actions(int k) {
    return request.model().options(k, request.start().get(k)).stream().map(Option::action).toList();
  }

  private boolean allows(Action action) {
    return request.model().allows(request.start(), action, 0);
  }
}
