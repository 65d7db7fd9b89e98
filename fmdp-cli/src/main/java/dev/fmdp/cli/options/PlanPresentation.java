package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetStudySummary;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.PlanSummary;
import dev.fmdp.cli.summaries.SolutionSummary;
import dev.fmdp.learning.fit.Calibration;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.fit.TypeFit;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.model.Model;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.Evaluation;
import dev.fmdp.solvers.Saving;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.Figure;
import dev.fmdp.solvers.forecast.Forecast;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Programme;
import dev.fmdp.solvers.forecast.Target;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Hands a plan and what is known beside it to a report, which cannot see the solvers' types. */
public final class PlanPresentation {
  private final Model model;
  private final PlanReport.Builder report;

  private PlanPresentation(Model model, PlanReport.Builder report) {
    this.model = model;
    this.report = report;
  }

  /**
   * Returns the report of a plan. {@code fromLog} says whether it starts from the log's last state.
   */
  public static PlanReport of(
      PlanSummary plan, ModelSource source, String account, boolean fromLog) {
    PlanPresentation all = new PlanPresentation(source.model(), plan.report());
    plan.budgets().ifPresent(all::addCurve);
    all.addCosts(plan.cost(), plan.solver());
    plan.fitRange().ifPresent(all.report::costNote);
    if (!account.isEmpty()) {
      all.report.note(account);
    }
    source.fit().ifPresent(fit -> all.addFit(fit, fromLog));
    source.log().ifPresent(all::addLog);
    plan.forecast().ifPresent(all::addForecasts);
    return (source.isYearly() ? all.report.yearly() : all.report).build();
  }

  private void addCosts(CostSummary costs, SolutionSummary solver) {
    Evaluation own = costs.evaluation();
    report
        .cost(own.cost().mean(), own.cost().halfWidth())
        .lowerBound(costs.bound())
        .note("The solver " + solver.sentence());
    solver.notes().forEach(report::note);
    costs
        .rules()
        .forEach(
            (id, rule) -> {
              Saving saving = own.savingOver(rule);
              report
                  .rule(id, rule.cost().mean(), rule.cost().halfWidth())
                  .saving(id, saving.mean(), saving.halfWidth());
            });
    costs.remarks().forEach(report::costNote);
    costs.boundNotes().forEach(report::costNote);
    if (!own.isTrusted()) {
      report.costInDoubt();
    }
  }

  private void addFit(LogFit fit, boolean fromLog) {
    addCalibration(fit.calibration());
    for (TypeFit type : fit.types()) {
      type.factors()
          .forEach(
              one ->
                  report.neighbourFactor(
                      type.type().name(),
                      one.describe(model.states()),
                      one.factor(),
                      one.low(),
                      one.high()));
    }
    for (Assumption assumed : fromLog ? fit.log().assumptions() : List.<Assumption>of()) {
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
                    + " for each epoch."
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
