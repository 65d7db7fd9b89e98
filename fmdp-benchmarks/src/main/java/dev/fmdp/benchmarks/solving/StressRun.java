package dev.fmdp.benchmarks.solving;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.solving.StressSystem.Kind;
import dev.fmdp.model.Component;
import dev.fmdp.model.Feature;
import dev.fmdp.model.Model;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/** Does with one system what a planner would, and checks every answer. */
final class StressRun {
  private final StressSystem system;
  private final SolveRequest request;
  private final Solver solver;
  private final Truth truth;
  private final SplittableRandom random;
  private final Verdicts verdicts = new Verdicts();
  private final List<Measurement> gap = new ArrayList<>();

  StressRun(StressSystem system, SolveRequest request) {
    this.system = system;
    this.request = request.withStart(system.start());
    solver = Solvers.byId(system.solver());
    truth = new Truth(system.kind(), system.model(), system.start());
    random = new SplittableRandom(~request.seed());
  }

  /** Returns the gap and a row for each check. The note of a failed one describes the system. */
  List<Measurement> all() {
    try {
      check();
      verdicts.require("no-error", true, "");
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      verdicts.require("no-error", false, e + " at " + List.of(e.getStackTrace()).subList(0, 2));
    }
    List<Measurement> rows = new ArrayList<>(gap);
    verdicts
        .rows()
        .forEach(row -> rows.add(row.value() > 0 ? row : row.withNote(row.note() + "; " + system)));
    return rows;
  }

  /** What takes further solves is done on only some of the larger systems, to save time. */
  Verdicts check() {
    boolean small = system.kind() == Kind.SMALL;
    Plan plan = Plan.make(solver, request);
    if (solver.id().equals(Solvers.DEFAULT)) {
      quality(plan);
    }
    answers(plan, request, verdicts);
    ForecastChecks studies = new ForecastChecks(request, verdicts);
    if (random.nextInt(small ? 2 : 6) == 0 && solver.supports().contains(Feature.BUDGET)) {
      studies.budgets(solver, system.kind());
    }
    if (small && solver.id().equals(Solvers.DEFAULT)) {
      studies.target(solver);
    }
    if (random.nextInt(small ? 1 : 4) == 0 && isLike(system.model())) {
      new PlanChecks(request, truth, verdicts).reversed(solver, plan);
    }
    if (random.nextInt(small ? 8 : 3) == 0) {
      hurried(LifelikeWear.logUniform(random, 0.005, 0.5));
    }
    return verdicts;
  }

  private void answers(Plan plan, SolveRequest asked, Verdicts found) {
    new PlanChecks(asked, truth, found).figures(system.kind().id(), plan);
    WorkChecks work = new WorkChecks(asked, truth, found);
    work.priorities(plan);
    work.forbiddingUnchosenWork(plan);
    new ForecastChecks(asked, found).forecast(work.overruling(plan));
  }

  /** Keeps only what must hold whatever the clock, so that the row is the same on any machine. */
  private void hurried(double seconds) {
    SolveRequest limited = request.with("timeLimit", seconds);
    Verdicts found = new Verdicts();
    answers(Plan.make(Solvers.byId(Solvers.DEFAULT), limited), limited, found);
    verdicts.require(
        "true-under-a-time-limit", found.faults().isEmpty(), seconds + " s: " + found.faults());
  }

  private void quality(Plan plan) {
    if (system.kind() != Kind.SMALL) {
      gap.add(
          Measurement.of("gap", 100 * plan.gap().orElse(Double.NaN), "%")
              .at("states", system.model().stateCount())
              .withNote(system + "; " + SolverIds.describe(plan.solution())));
    }
    double rounding = Verdicts.rounding(plan.cost().mean());
    verdicts.count(
        "no-rule-clearly-cheaper",
        plan.savings().values().stream()
            .allMatch(saving -> saving.mean() + saving.halfWidth() >= -rounding),
        plan.savings().toString());
    // A plan falls back on a rule that beats its solver, so the check above hides such a defeat.
    String used = plan.solution().provenance().solver();
    verdicts.count("no-fallback-on-a-rule", !plan.rules().containsKey(used), used);
    verdicts.count(
        "interval-is-trusted",
        plan.evaluation().isTrusted(),
        String.join(" ", plan.evaluation().notes()));
  }

  private static boolean isLike(Model model) {
    return model.terms().independent()
        && model.types().size() == 1
        && model.components().stream().map(Component::costScale).distinct().count() == 1;
  }
}
