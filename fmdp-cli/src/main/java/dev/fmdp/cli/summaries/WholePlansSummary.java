package dev.fmdp.cli.summaries;

import dev.fmdp.benchmarks.internal.Scenarios;
import dev.fmdp.benchmarks.plans.internal.WholePlans;
import dev.fmdp.cli.output.Text;
import dev.fmdp.internal.results.ResultFormat;
import dev.fmdp.reports.results.Observations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** The results of the experiment {@code plans}, with a row for each system and build. */
public record WholePlansSummary(Observations results) {
  public void addTo(Text text) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("System", "Build", "Cost", "+/-", "Bound", "Gap", "Best rule", "Seconds", ""));
    for (Observations plan : results.groups(Scenarios.KEY, ResultFormat.METHOD)) {
      Observations cost = plan.measure(WholePlans.COST);
      rows.add(
          List.of(
              plan.first(Scenarios.KEY),
              plan.first(ResultFormat.METHOD),
              cell(cost.firstValue(), Text::number),
              cell(cost.firstHalfWidth(), half -> String.format(Locale.ROOT, "%,.2f", half)),
              cell(plan.measure(WholePlans.BOUND).firstValue(), Text::lowerBound),
              cell(plan.measure(WholePlans.GAP).firstValue() / 100, Text::percent),
              cell(plan.measure(WholePlans.BEST_RULE).firstValue(), Text::number),
              String.format(Locale.ROOT, "%.1f", plan.measure(WholePlans.TIME).firstValue()),
              cost.first(ResultFormat.NOTE)));
    }
    text.table(rows).blank();
  }

  private static String cell(double value, DoubleFunction<String> format) {
    return Double.isNaN(value) ? "-" : format.apply(value);
  }
}
