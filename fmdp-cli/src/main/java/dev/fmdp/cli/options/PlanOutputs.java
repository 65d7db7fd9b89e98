package dev.fmdp.cli.options;

import dev.fmdp.cli.output.Text;
import dev.fmdp.cli.summaries.BudgetSummary;
import dev.fmdp.cli.summaries.CostSummary;
import dev.fmdp.cli.summaries.SolutionSummary;
import dev.fmdp.learning.fit.WearFactor;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.model.Model;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.Plan;
import dev.fmdp.solvers.PolicyFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
   * What a plan rests on, for the page.
   *
   * @param sources an account of the log and its fit
   * @param factors the fitted effects of neighbours, by type
   * @param fitRange a sentence on the reach of the fit's error
   */
  public record Basis(
      String sources,
      List<Assumption> assumptions,
      Map<String, List<WearFactor>> factors,
      Optional<String> fitRange) {}

  /** Writes the files that were asked for, and says so in {@code text}. */
  public void write(Plan plan, PlanResults results, Basis basis, Text text) {
    if (csv != null || html != null || policy != null) {
      text.heading("Files");
    }
    if (csv != null) {
      report(plan, basis).writeCsv(csv);
      text.line("Work list: " + csv);
    }
    if (html != null) {
      report(plan, basis).writeHtml(html);
      text.line("Page: " + html);
    }
    if (policy != null) {
      PolicyFiles.write(plan.solution(), policy);
      text.line("Policy: " + policy);
    }
  }

  private static PlanReport report(Plan plan, Basis basis) {
    Model model = plan.solution().model();
    PlanReport.Builder report =
        PlanReport.builder(model, plan.state(), plan.action())
            .cost(plan.cost().mean(), plan.cost().halfWidth())
            .note("The solver " + new SolutionSummary(plan.solution()).sentence());
    plan.solution().notes().forEach(report::note);
    if (!basis.sources.isEmpty()) {
      report.note(basis.sources);
    }
    plan.rules().forEach((id, cost) -> report.rule(id, cost.mean(), cost.halfWidth()));
    plan.savings().forEach((id, saving) -> report.saving(id, saving.mean(), saving.halfWidth()));
    new CostSummary(plan).remarks().forEach(report::costNote);
    new BudgetSummary(plan).sentences().forEach(report::budgetNote);
    plan.boundNotes().forEach(report::costNote);
    basis.fitRange.ifPresent(report::costNote);
    basis.factors.forEach(
        (type, factors) ->
            factors.forEach(
                one ->
                    report.neighbourFactor(
                        type, one.describe(model.states()), one.factor(), one.low(), one.high())));
    if (!plan.evaluation().isTrusted()) {
      report.costInDoubt();
    }
    report.lowerBound(plan.lowerBound());
    for (Assumption assumed : basis.assumptions) {
      report.remark(
          assumed.component(),
          "assumed " + model.states().get(assumed.state()) + " (" + assumed.reason() + ")");
    }
    return report.build();
  }
}
