package dev.fmdp.reports.plan;

import dev.fmdp.model.EpochCost;
import dev.fmdp.reports.output.Sheet;
import dev.fmdp.reports.output.Sheet.Column;
import dev.fmdp.reports.output.Sheet.Kind;
import dev.fmdp.reports.output.SheetFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The work to do now, as a table: a row per component, in runs of neighbours. */
public final class WorkList {
  private static final int FORMAT = 1;

  /**
   * A run's set-up is on its first row, and the visit on the very first, so that columns add up.
   */
  record Row(int run, int component, double setup, double visit) {}

  private WorkList() {}

  static List<Row> rows(PlanFacts plan) {
    List<Row> rows = new ArrayList<>();
    int number = 0;
    for (EpochCost.Run run : plan.costNow().runs()) {
      number++;
      for (int k : run.components()) {
        double setup = k == run.components().get(0) ? run.setup() : 0;
        double visit = rows.isEmpty() ? plan.model().pricing().visitCost() : 0;
        rows.add(new Row(number, k, setup, visit));
      }
    }
    return rows;
  }

  /** Writes the list. Columns that are newer than the format's first release come last. */
  public static void write(PlanFacts plan, Path file, SheetFormat format) {
    List<Column<Row>> columns = new ArrayList<>();
    columns.add(Column.of("run", Kind.NUMBER, Row::run));
    columns.add(Column.text("component", row -> plan.id(row.component)));
    columns.add(Column.of("place", Kind.NUMBER, row -> row.component + 1));
    columns.add(Column.text("type", row -> plan.type(row.component)));
    columns.add(Column.text("condition", row -> plan.condition(row.component)));
    columns.add(Column.text("action", row -> plan.work(row.component)));
    columns.add(Column.of("cost", Kind.MONEY, row -> plan.workCost(row.component)));
    columns.add(Column.of("setupCost", Kind.MONEY, Row::setup));
    columns.add(Column.text("remark", row -> plan.remarks().getOrDefault(row.component, "")));
    columns.add(Column.of("format", Kind.NUMBER, row -> FORMAT));
    if (plan.model().budget().isLimited()) {
      columns.add(
          Column.of(
              "spend", Kind.MONEY, row -> plan.workSpend(row.component) + row.setup + row.visit));
    }
    if (!plan.outlook().deferrals().isEmpty()) {
      columns.add(
          Column.of(
              "deferralCost",
              Kind.MONEY,
              row -> plan.outlook().deferrals().getOrDefault(row.component, Double.NaN)));
    }
    if (plan.hidden().isPresent()) {
      columns.add(Column.text("kind", row -> plan.inspects(row.component) ? "inspection" : "work"));
      columns.add(Column.of("chanceBad", Kind.CHANCE, row -> plan.chanceOfBad(row.component)));
    }
    format.write(
        file, new Sheet<>("Work list", columns, rows(plan)), row -> plan.place(row.component));
  }
}
