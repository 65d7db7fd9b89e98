package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.learning.plan.Planner;
import dev.fmdp.model.Model;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.PlanForecast;
import dev.fmdp.solvers.forecast.Priorities;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A plan where states are seen. */
public record SeenPlanSummary(Planner.Result result, Optional<LogFit> fit) implements PlanSummary {
  private Plan plan() {
    return result.plan();
  }

  private Model model() {
    return plan().solution().model();
  }

  private WorkSummary work() {
    return new WorkSummary(model(), plan().state(), plan().action(), 0);
  }

  private PrioritySummary reasons() {
    return new PrioritySummary(plan(), result.priorities());
  }

  private FitRangeSummary range() {
    return new FitRangeSummary(result.fitRange(), plan().cost().mean());
  }

  private Optional<FitRangeSummary> fittedRange() {
    return fit.filter(fitted -> !fitted.hasKnownWear()).map(fitted -> range());
  }

  @Override
  public Json json() {
    return work()
        .json()
        .putAll(new BudgetSummary(plan()).json())
        .putAll(SystemSummary.json(model(), plan().state()))
        .putAll(reasons().json())
        .putAll(fit.isPresent() ? range().json() : new Json());
  }

  @Override
  public String condition() {
    return SystemSummary.of(model(), plan().state());
  }

  @Override
  public void addWork(Text text, int mostRows) {
    work().addTo(text, mostRows);
    reasons().fixedSentence().ifPresent(sentence -> text.heading("Fixed work").line(sentence));
  }

  @Override
  public void addReasons(Text text) {
    reasons().addTo(text);
    new BudgetSummary(plan()).addTo(text);
  }

  @Override
  public Optional<String> fitRange() {
    return fittedRange().map(FitRangeSummary::sentence);
  }

  @Override
  public List<String> doubts() {
    return Stream.concat(
            BudgetSummary.doubt(model()).stream(),
            fittedRange().map(FitRangeSummary::brief).stream())
        .toList();
  }

  @Override
  public CostSummary cost() {
    return CostSummary.of(plan());
  }

  @Override
  public SolutionSummary solver() {
    return SolutionSummary.of(plan().solution());
  }

  @Override
  public Optional<PlanForecast> forecast() {
    return result.forecast();
  }

  @Override
  public Optional<BudgetStudy> budgets() {
    return result.budgets();
  }

  @Override
  public PlanReport.Builder report() {
    PlanReport.Builder report = PlanReport.builder(model(), plan().state(), plan().action());
    new BudgetSummary(plan()).sentences().forEach(report::budgetNote);
    reasons().fixedSentence().ifPresent(report::decisionNote);
    Priorities priorities = result.priorities();
    priorities.deferrals().forEach(report::deferralCost);
    priorities
        .candidates()
        .forEach(one -> report.candidate(one.component(), one.action(), one.spend(), one.gain()));
    return report.workNote(priorities.basis());
  }

  @Override
  public void savePolicy(Path file) {
    PolicyFiles.write(plan().solution(), file);
  }
}
