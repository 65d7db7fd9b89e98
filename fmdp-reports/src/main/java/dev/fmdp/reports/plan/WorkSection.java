package dev.fmdp.reports.plan;

import static j2html.TagCreator.details;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Outlook.Candidate;
import dev.fmdp.reports.plan.WorkList.Row;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/** The work to do now, with the reason for each row, and the best work that was left out. */
record WorkSection(PlanFacts plan) {
  /** About two printed pages. The rest are folded away. */
  private static final int MOST_SHOWN = 60;

  /** More rows would make the page slow to open. */
  private static final int MOST_LISTED = 20_000;

  DomContent draw() {
    List<Row> rows = WorkList.rows(plan);
    return each(
        section(h2("Work to do now"), work(rows, false)),
        plan.hidden().isPresent()
            ? section(h2("Inspections to make now"), work(rows, true))
            : each(),
        candidates());
  }

  private boolean inRuns() {
    return !plan.model().terms().independent();
  }

  private boolean hasDeferrals() {
    return !plan.outlook().deferrals().isEmpty();
  }

  private DomContent work(List<Row> all, boolean inspections) {
    List<Row> rows =
        new ArrayList<>(
            all.stream().filter(row -> plan.inspects(row.component()) == inspections).toList());
    if (rows.isEmpty()) {
      return p(
          inspections
              ? "None."
              : "None: the plan leaves every component alone until the next epoch.");
    }
    List<String> lead = new ArrayList<>();
    if (inRuns()) {
      lead.add(
          (plan.model().terms().network() ? "A group is a connected set" : "A run is a stretch")
              + " of neighbours that share one set-up, shown on its first row.");
    }
    if (hasDeferrals()) {
      lead.add(
          "The last column estimates how much more it would cost in the end to put that job off"
              + " until the next epoch.");
    }
    if (plan.hidden().isPresent()) {
      lead.add("The likeliest to be " + plan.bad() + " come first.");
      rows.sort(Comparator.comparingDouble(row -> -plan.chanceOfBad(row.component())));
    }
    if (hasDeferrals() && !inRuns()) {
      lead.add("The most pressing come first.");
      rows.sort(
          Comparator.comparingDouble(
              row -> -plan.outlook().deferrals().getOrDefault(row.component(), 0.0)));
    }
    return each(
        p(String.join(" ", lead)),
        table(rows.subList(0, Math.min(rows.size(), MOST_SHOWN))),
        rows.size() > MOST_SHOWN ? rest(rows) : each(),
        each(plan.workNotes(), note -> p(small(note))));
  }

  private DomContent rest(List<Row> rows) {
    int end = Math.min(rows.size(), MOST_LISTED);
    return details(
        summary(Numbers.count(rows.size() - MOST_SHOWN, "more job") + " (open to see or print)"),
        table(rows.subList(MOST_SHOWN, end)),
        end < rows.size() ? p("The work list's file has the rest.") : each());
  }

  private DomContent table(List<Row> rows) {
    List<String> headings = new ArrayList<>(List.of("Component", plan.conditionHeading(), "Work"));
    if (plan.hidden().isPresent()) {
      headings.add("Chance " + plan.bad());
    }
    if (inRuns()) {
      headings.add(plan.model().terms().network() ? "Group" : "Run");
    }
    headings.add(plan.model().setupCost() > 0 ? "Cost with set-up" : "Cost");
    if (hasDeferrals()) {
      headings.add("Cost of putting it off");
    }
    DoubleFunction<String> costs = Numbers.column(rows.stream().mapToDouble(this::cost));
    DoubleFunction<String> deferrals = Numbers.column(rows.stream().mapToDouble(this::deferral));
    return Html.grid(
        "wide jobs", headings, rows.stream().map(row -> row(row, costs, deferrals)).toList());
  }

  private double cost(Row row) {
    return plan.workCost(row.component()) + row.setup();
  }

  private double deferral(Row row) {
    return plan.outlook().deferrals().getOrDefault(row.component(), Double.NaN);
  }

  private DomContent row(Row row, DoubleFunction<String> costs, DoubleFunction<String> deferrals) {
    int k = row.component();
    return tr(th(plan.id(k)), td(plan.condition(k)), td(plan.work(k)))
        .with(
            plan.hidden().stream()
                .map(any -> td(Numbers.fixed(100 * plan.chanceOfBad(k), 0) + "%")))
        .condWith(inRuns(), td(Integer.toString(row.run())))
        .with(td(costs.apply(cost(row))))
        .condWith(hasDeferrals(), td(deferrals.apply(deferral(row))));
  }

  private DomContent candidates() {
    List<Candidate> candidates = plan.outlook().candidates();
    if (candidates.isEmpty()) {
      return each();
    }
    DoubleFunction<String> spends =
        Numbers.column(candidates.stream().mapToDouble(Candidate::spend));
    DoubleFunction<String> gains = Numbers.column(candidates.stream().mapToDouble(Candidate::gain));
    return section(
        h2("The best work that did not fit"),
        p("These would be worth doing now, if there were the money or the crews."),
        Html.grid(
            "wide jobs",
            List.of("Component", "Condition", "Work", "Needs", "Estimated net saving"),
            candidates.stream()
                .map(
                    one ->
                        tr(
                            th(plan.id(one.component())),
                            td(plan.condition(one.component())),
                            td(one.action()),
                            td(spends.apply(one.spend())),
                            td(gains.apply(one.gain()))))
                .toList()));
  }
}
