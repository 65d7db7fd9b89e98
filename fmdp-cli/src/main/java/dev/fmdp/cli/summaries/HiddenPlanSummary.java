package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.hidden.BeliefPlan;
import dev.fmdp.hidden.BeliefPolicyFiles;
import dev.fmdp.hidden.Beliefs;
import dev.fmdp.hidden.Choice;
import dev.fmdp.hidden.HiddenModel;
import dev.fmdp.model.Model;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.PlanForecast;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A plan where states are hidden. */
public record HiddenPlanSummary(
    BeliefPlan plan, Optional<PlanForecast> forecast, Optional<BudgetStudy> budgets)
    implements PlanSummary {
  public static HiddenPlanSummary of(BeliefPlan.Result result) {
    return new HiddenPlanSummary(result.plan(), result.forecast(), result.budgets());
  }

  private Model model() {
    return plan.model().model();
  }

  private HiddenWorkSummary work() {
    return new HiddenWorkSummary(plan.model(), plan.model().start(), plan.action(), 0);
  }

  @Override
  public Json json() {
    return work().json().putAll(SystemSummary.json(model(), plan.model().start().likeliest()));
  }

  @Override
  public String condition() {
    return HiddenWorkSummary.condition(plan.model(), plan.model().start());
  }

  @Override
  public void addWork(Text text, int mostRows) {
    work().addTo(text, mostRows);
  }

  @Override
  public void addReasons(Text text) {
    if (model().budget().isLimited()) {
      doubts().forEach(text.heading("Budget").line(schedule())::line);
    }
  }

  private String schedule() {
    return BudgetSummary.schedule(model().budget())
        + " Inspections and work share it, and nothing carries over.";
  }

  @Override
  public Optional<String> fitRange() {
    return Optional.empty();
  }

  @Override
  public List<String> doubts() {
    return BudgetSummary.doubt(model()).stream().toList();
  }

  @Override
  public CostSummary cost() {
    return CostSummary.of(plan);
  }

  @Override
  public SolutionSummary solver() {
    return SolutionSummary.of(plan.solution());
  }

  @Override
  public PlanReport.Builder report() {
    HiddenModel hidden = plan.model();
    Beliefs now = hidden.start();
    PlanReport.Builder report =
        PlanReport.hiddenBuilder(
            model(),
            now.likeliest(),
            now.badState(),
            IntStream.range(0, now.size()).mapToDouble(now::chanceOfBad).toArray());
    for (int k : IntStream.range(0, now.size()).filter(plan.action()::acts).toArray()) {
      Choice choice = hidden.choice(k, plan.action().get(k));
      double spend = hidden.scale(k) * choice.spend();
      report.job(
          k,
          choice.name(),
          choice.inspects() ? spend : hidden.cost(now, k, choice) - hidden.setup(choice),
          spend);
    }
    return model().budget().isLimited() ? report.budgetNote(schedule()) : report;
  }

  @Override
  public void savePolicy(Path file) {
    BeliefPolicyFiles.write(plan.solution(), file);
  }
}
