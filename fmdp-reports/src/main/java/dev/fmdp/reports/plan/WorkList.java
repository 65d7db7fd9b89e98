package dev.fmdp.reports.plan;

import dev.fmdp.model.EpochCost;
import dev.fmdp.reports.output.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The work to do now, as CSV: a row per component, in runs of neighbours. */
public final class WorkList {
  private static final String FORMAT = "1";
  private static final List<String> HEADER =
      List.of(
          "run",
          "component",
          "place",
          "type",
          "condition",
          "action",
          "cost",
          "setupCost",
          "remark",
          "format");

  private WorkList() {}

  /**
   * Writes the list. A run's set-up cost is on its first row, so that the columns add up. Under a
   * budget, a last column has each row's spend, with its set-up, and the visit on the first row.
   */
  public static void write(PlanFacts plan, Path file) {
    List<List<String>> rows = new ArrayList<>();
    boolean budgeted = plan.model().budget().isLimited();
    int number = 0;
    for (EpochCost.Run run : plan.costNow().runs()) {
      number++;
      for (int k : run.components()) {
        double setup = k == run.components().get(0) ? run.setup() : 0;
        double visit = rows.isEmpty() ? plan.model().pricing().visitCost() : 0;
        List<String> row =
            List.of(
                Integer.toString(number),
                plan.id(k),
                Integer.toString(k + 1),
                plan.model().type(k).name(),
                plan.condition(k),
                plan.work(k),
                Csv.number(plan.workCost(k)),
                Csv.number(setup),
                plan.remarks().getOrDefault(k, ""),
                FORMAT);
        rows.add(budgeted ? with(row, Csv.number(plan.workSpend(k) + setup + visit)) : row);
      }
    }
    Csv.write(file, budgeted ? with(HEADER, "spend") : HEADER, rows);
  }

  private static List<String> with(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }
}
