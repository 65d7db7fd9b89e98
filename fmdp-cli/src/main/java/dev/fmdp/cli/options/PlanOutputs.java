package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetSummary;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.SolutionSummary;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.model.Model;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.PolicyFiles;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code plan} can write. */
public final class PlanOutputs {
  @Option(names = "--csv", paramLabel = "FILE", description = "Write the work list for the crew.")
  @Nullable Path csv;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page with a map of the components, the work and its cost.")
  @Nullable Path html;

  @Option(
      names = "--out",
      paramLabel = "POLICY",
      description = "Save the policy, for 'recommend' and 'evaluate'.")
  @Nullable Path policy;

  /**
   * Writes the files that were asked for, and says so in {@code text}.
   *
   * @param sources an account of what the plan rests on, for the page
   */
  public void write(Plan plan, String sources, List<Assumption> assumptions, Text text) {
    if (csv != null || html != null || policy != null) {
      text.heading("Files");
    }
    if (csv != null) {
      report(plan, sources, assumptions).writeCsv(csv);
      text.line("Work list: " + csv);
    }
    if (html != null) {
      report(plan, sources, assumptions).writeHtml(html);
      text.line("Page: " + html);
    }
    if (policy != null) {
      PolicyFiles.write(plan.solution(), policy);
      text.line("Policy: " + policy);
    }
  }

  private static PlanReport report(Plan plan, String sources, List<Assumption> assumptions) {
    Model model = plan.solution().model();
    PlanReport.Builder report =
        PlanReport.builder(model, plan.state(), plan.action())
            .cost(plan.cost().mean(), plan.cost().halfWidth())
            .note("The solver " + new SolutionSummary(plan.solution()).sentence());
    plan.solution().notes().forEach(report::note);
    if (!sources.isEmpty()) {
      report.note(sources);
    }
    plan.rules().forEach((id, cost) -> report.rule(id, cost.mean(), cost.halfWidth()));
    plan.savings().forEach((id, saving) -> report.saving(id, saving.mean(), saving.halfWidth()));
    new CostSummary(plan).remarks().forEach(report::costNote);
    new BudgetSummary(plan).sentences().forEach(report::budgetNote);
    plan.boundNotes().forEach(report::costNote);
    if (!plan.evaluation().isTrusted()) {
      report.costInDoubt();
    }
    report.lowerBound(plan.lowerBound());
    for (Assumption assumed : assumptions) {
      report.remark(
          assumed.component(),
          "assumed " + model.states().get(assumed.state()) + " (" + assumed.reason() + ")");
    }
    return report.build();
  }
}
