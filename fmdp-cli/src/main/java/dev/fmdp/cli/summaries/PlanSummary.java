package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Json;
import dev.fmdp.cli.output.Text;
import dev.fmdp.reports.PlanReport;
import dev.fmdp.solvers.forecast.BudgetStudy;
import dev.fmdp.solvers.forecast.PlanForecast;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A plan, for states that are seen or hidden, and what was asked for beside it. */
public interface PlanSummary {
  /** Returns the keys that the parts below do not give. */
  Json json();

  /** Returns a sentence on the system and its condition. */
  String condition();

  /** Adds what to do now, with at most so many rows of tables. */
  void addWork(Text text, int mostRows);

  /** Adds why that work was chosen, and what the budget does. */
  void addReasons(Text text);

  /**
   * Returns a sentence on how far the fit's error reaches, if wear was fitted and that is known.
   */
  Optional<String> fitRange();

  /** Returns what a reader of the summary should not miss. */
  List<String> doubts();

  CostSummary cost();

  SolutionSummary solver();

  Optional<PlanForecast> forecast();

  Optional<BudgetStudy> budgets();

  /** Starts a report, with what the parts above do not give. */
  PlanReport.Builder report();

  void savePolicy(Path file);
}
