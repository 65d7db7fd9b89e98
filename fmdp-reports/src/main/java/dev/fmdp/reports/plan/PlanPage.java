package dev.fmdp.reports.plan;

import static j2html.TagCreator.details;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.section;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;

import dev.fmdp.internal.Years;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The plan's page. Its graphics are plain SVG, so that ids stay text and no font is needed. */
public final class PlanPage {
  private final PlanFacts plan;

  private PlanPage(PlanFacts plan) {
    this.plan = plan;
  }

  /** Writes the page: the decision first, and the method last. */
  public static void write(PlanFacts plan, Path file) {
    PlanPage page = new PlanPage(plan);
    Html.write(
        file,
        plan.title(),
        plan.yearly() ? Years::reword : UnaryOperator.identity(),
        new Decision(plan).draw(),
        new ForecastSection(plan).draw(),
        new BudgetSection(plan).draw(),
        page.where(),
        new WorkSection(plan).draw(),
        new ProgrammeSection(plan).draw(),
        new CostSection(plan.model(), plan.costs(), plan.costName()).draw(),
        page.independent()
            ? each()
            : section(
                h2("How neighbours affect wear"),
                NeighbourEffect.draw(plan.model(), plan.factors())),
        new FitSection(plan).draw(),
        page.notes());
  }

  private boolean independent() {
    return plan.model().terms().independent();
  }

  private DomContent where() {
    if (plan.model().terms().network()) {
      return section(
          h2("Condition and work in the network"),
          NetworkMap.draw(plan),
          plan.places().isEmpty() ? each() : new AssetMap(plan).draw(),
          remarks());
    }
    if (!independent()) {
      return section(
          h2("Condition and work along the line"),
          new StripMap(plan).draw(),
          plan.places().values().stream().anyMatch(place -> place.shape().isPresent())
              ? new AssetMap(plan).draw()
              : each(),
          remarks());
    }
    return section(
        h2("Condition and work"),
        plan.places().isEmpty() ? each() : new AssetMap(plan).draw(),
        new StockSummary(plan).draw(),
        remarks());
  }

  private DomContent remarks() {
    if (plan.remarks().isEmpty()) {
      return each();
    }
    Map<String, List<String>> idsByRemark = new LinkedHashMap<>();
    plan.remarks()
        .forEach(
            (k, remark) ->
                idsByRemark.computeIfAbsent(remark, unused -> new ArrayList<>()).add(plan.id(k)));
    return details(
            summary(
                Numbers.count(plan.remarks().size(), "component")
                    + (independent() ? " to check" : " to check, marked ? on the map")))
        .withClass("notice")
        .with(
            idsByRemark.entrySet().stream()
                .map(
                    entry ->
                        p(
                            strong(entry.getKey() + ": "),
                            text(String.join(", ", entry.getValue())))));
  }

  private DomContent notes() {
    if (plan.notes().isEmpty()) {
      return each();
    }
    return section(
        h2("How this plan was made"),
        each(plan.notes(), note -> note.contains("\n") ? pre(note) : p(note)));
  }
}
