package dev.fmdp.reports.plan;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.fmdp.model.Model;
import dev.fmdp.model.UnaffordableWork;
import dev.fmdp.reports.output.Html;
import j2html.tags.DomContent;
import java.util.List;

/** The part of the page on what more money would save, and on the work that none pays for. */
record BudgetSection(PlanFacts plan) {
  DomContent draw() {
    Model model = plan.model();
    List<String> notes = plan.budgetNotes();
    List<UnaffordableWork> unaffordable = UnaffordableWork.in(model);
    if (notes.isEmpty() && unaffordable.isEmpty() && plan.outlook().budgets().isEmpty()) {
      return each();
    }
    return section(
        h2("The budget"),
        new BudgetCurve(plan).draw(),
        each(notes, note -> p(note)),
        unaffordable.isEmpty() ? each() : table(new UnaffordableTable(model, unaffordable)));
  }

  private static DomContent table(UnaffordableTable table) {
    return each(
        p(table.lead()).withClass("notice"),
        Html.grid(
            "wide",
            UnaffordableTable.HEADINGS,
            table.rows().stream().map(row -> tr(each(row, cell -> td(cell)))).toList()));
  }
}
