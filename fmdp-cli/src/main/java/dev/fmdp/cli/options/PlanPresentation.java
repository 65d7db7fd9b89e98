package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.BudgetSummary;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.PrioritySummary;
import dev.fmdp.cli.summaries.SolutionSummary;
import dev.fmdp.learning.fit.Calibration;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Model;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Figure;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Priorities;
import dev.fmdp.solvers.forecast.Programme;
import dev.fmdp.solvers.forecast.Target;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Hands a plan and what is known beside it to a report, which cannot see the solvers' types. */
public final class PlanPresentation {
  private final Plan plan;
  private final Model model;
  private final PlanReport.Builder report;

  private PlanPresentation(Plan plan) {
    this.plan = plan;
    model = plan.solution().model();
    report = PlanReport.builder(model, plan.state(), plan.action());
  }

  /** Returns the report of a plan, with a budget curve if there is a study. */
  public static PlanReport of(
      Plan plan, PlanResults results, PlanOutputs.Basis basis, Optional<BudgetStudy> study) {
    PlanPresentation all = new PlanPresentation(plan);
    study.ifPresent(all::addCurve);
    all.addCosts();
    all.addBasis(basis);
    all.addPriorities(results.priorities());
    results.log().ifPresent(all::addLog);
    results.forecast().ifPresent(all::addForecasts);
    return all.report.build();
  }

  private void addCosts() {
    report
        .cost(plan.cost().mean(), plan.cost().halfWidth())
        .lowerBound(plan.lowerBound())
        .note("The solver " + new SolutionSummary(plan.solution()).sentence());
    plan.solution().notes().forEach(report::note);
    plan.rules().forEach((id, cost) -> report.rule(id, cost.mean(), cost.halfWidth()));
    plan.savings().forEach((id, saving) -> report.saving(id, saving.mean(), saving.halfWidth()));
    new CostSummary(plan).remarks().forEach(report::costNote);
    new BudgetSummary(plan).sentences().forEach(report::budgetNote);
    if (model.budget().isLimited()) {
      report.budgetNote("An epoch is the time from one inspection to the next.");
    }
    plan.boundNotes().forEach(report::costNote);
    if (!plan.evaluation().isTrusted()) {
      report.costInDoubt();
    }
  }

  private void addBasis(PlanOutputs.Basis basis) {
    if (!basis.sources().isEmpty()) {
      report.note(basis.sources());
    }
    basis.fitRange().ifPresent(report::costNote);
    basis.calibration().ifPresent(this::addCalibration);
    basis
        .factors()
        .forEach(
            (type, factors) ->
                factors.forEach(
                    one ->
                        report.neighbourFactor(
                            type,
                            one.describe(model.states()),
                            one.factor(),
                            one.low(),
                            one.high())));
    for (Assumption assumed : basis.assumptions()) {
      report.remark(
          assumed.component(),
          "assumed " + model.states().get(assumed.state()) + " (" + assumed.reason() + ")");
    }
  }

  private void addCalibration(Calibration check) {
    Function<List<Double>, double[]> plain =
        shares -> shares.stream().mapToDouble(share -> share).toArray();
    for (Calibration.Group group : check.groups()) {
      report.calibration(
          check.isByAge(),
          group.epochs(),
          plain.apply(group.observed()),
          plain.apply(group.predicted()),
          plain.apply(group.halfWidths()));
    }
    check.misfit().ifPresent(why -> report.decisionNote("Take care: " + why + "."));
  }

  private void addPriorities(Priorities priorities) {
    new PrioritySummary(plan, priorities).fixedSentence().ifPresent(report::decisionNote);
    priorities.deferrals().forEach(report::deferralCost);
    priorities
        .candidates()
        .forEach(one -> report.candidate(one.component(), one.action(), one.spend(), one.gain()));
    report.workNote(priorities.basis());
  }

  private void addLog(InspectionLog log) {
    // A log whose times are plain numbers has no calendar worth showing.
    if (log.timeline().startYear().isPresent()) {
      report.calendar(log.timeline()::label);
    }
    for (int k = 0; k < log.size(); k++) {
      int component = k;
      log.coordinates(k).ifPresent(at -> report.location(component, at.latitude(), at.longitude()));
      log.geometry(k).ifPresent(shape -> report.geometry(component, shape));
    }
  }

  private void addForecasts(PlanForecast all) {
    addForecast("This plan", all.forecast());
    all.rule()
        .ifPresent(rule -> addForecast("Best simple rule: " + all.ruleId().orElseThrow(), rule));
    addForecast("Doing nothing", all.doingNothing());
    for (int k = 0; k < model.size(); k++) {
      double[] chances =
          all.programme().chances(k).stream().mapToDouble(chance -> chance).toArray();
      Optional<Programme.NextWork> next = all.programme().next(k);
      if (next.isPresent()) {
        report.programme(k, chances, next.get().action(), next.get().epoch(), next.get().chance());
      } else {
        report.programme(k, chances);
      }
    }
    report.note(
        "The plan's forecast and programme come from "
            + Text.count(all.forecast().runs(), "simulation")
            + ".");
  }

  private void addForecast(String policy, Forecast forecast) {
    for (Forecast.Epoch epoch : forecast.epochs()) {
      Figure worst = epoch.shares().get(0);
      report.forecast(policy, epoch.spend().mean(), shares(epoch), worst.low(), worst.high());
    }
  }

  private void addCurve(BudgetStudy study) {
    for (BudgetStudy.Point point : study.points()) {
      if (Double.isInfinite(point.budget())) {
        report.budgetNote(
            "With no limit on money, the expected cost is "
                + Text.number(point.cost().mean())
                + (point.cost().isExact()
                    ? "."
                    : " +/- "
                        + Text.halfWidth(point.cost().halfWidth(), point.cost().mean())
                        + "."));
        continue;
      }
      report.budgetPoint(
          point.budget(),
          point.cost().mean(),
          point.cost().halfWidth(),
          point.forecast().epochs().stream()
              .map(PlanPresentation::shares)
              .toArray(double[][]::new));
    }
    BudgetStudySummary.remarks(study).forEach(report::budgetNote);
    study.target().ifPresent(goal -> addTarget(goal, study));
  }

  private void addTarget(Target goal, BudgetStudy study) {
    OptionalDouble needed = study.needed();
    report.target(goal.state(), goal.share(), goal.epoch());
    report.budgetNote(
        (needed.isPresent()
                ? "The least budget found that meets the target of "
                    + Text.percent(goal.share())
                    + " is "
                    + Text.number(needed.getAsDouble())
                    + " for each inspection."
                : "No budget was found that meets the target of "
                    + Text.percent(goal.share())
                    + ".")
            + " "
            + study.finding());
  }

  private static double[] shares(Forecast.Epoch epoch) {
    return epoch.shares().stream().mapToDouble(Figure::mean).toArray();
  }
}
