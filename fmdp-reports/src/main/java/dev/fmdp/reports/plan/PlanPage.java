package dev.fmdp.reports.plan;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.fmdp.model.EpochCost;
import dev.fmdp.model.Model;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.PlanFacts.Amount;
import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The engineer's page. Its graphics are plain SVG, so that ids stay text and no font is needed. */
public final class PlanPage {
  private final PlanFacts plan;
  private final Model model;
  private final EpochCost costNow;
  private final List<EpochCost.Run> runs;

  private PlanPage(PlanFacts plan) {
    this.plan = plan;
    this.model = plan.model();
    this.costNow = plan.costNow();
    this.runs = costNow.runs();
  }

  /** Writes the page. */
  public static void write(PlanFacts plan, Path file) {
    PlanPage page = new PlanPage(plan);
    boolean independent = plan.model().terms().independent();
    Html.write(
        file,
        plan.title(),
        page.headline(),
        page.remarks(),
        section(
            h2(independent ? "Condition and work" : "Condition and work along the line"),
            new StripMap(plan).draw()),
        new BudgetSection(plan.model(), plan.budgetNotes()).draw(),
        new CostSection(plan.model(), plan.costs()).draw(),
        independent
            ? each()
            : section(
                h2("How neighbours affect wear"),
                NeighbourEffect.draw(plan.model(), plan.factors())),
        page.work(),
        page.notes());
  }

  private DomContent headline() {
    List<DomContent> tiles = new ArrayList<>();
    tiles.add(
        tile(
            "Maintain now",
            Numbers.count(plan.action().actingCount(), "component"),
            "of "
                + Numbers.fixed(model.size(), 0)
                + (model.terms().independent() ? "" : ", in " + Numbers.count(runs.size(), "run"))
                + (model.capacity() < model.size()
                    ? "; capacity " + Numbers.fixed(model.capacity(), 0)
                    : "")));
    tiles.add(
        tile(
            "This work costs",
            Numbers.amount(costNow.maintenance()),
            "including "
                + Numbers.amount(costNow.setups())
                + " for set-up"
                + (costNow.visit() > 0
                    ? " and " + Numbers.amount(costNow.visit()) + " for the visit"
                    : "")));
    if (model.budget().isLimited()) {
      double budget = model.budget().at(0);
      tiles.add(
          tile(
              "Taken from the budget",
              Numbers.amount(costNow.spend()),
              "of "
                  + Numbers.amount(budget)
                  + ", which leaves "
                  + Numbers.amount(model.budget().left(costNow.spend(), 0))));
    }
    if (costNow.systemFailure() > 0) {
      tiles.add(
          tile(
              "The system is down",
              Numbers.amount(costNow.systemFailure()),
              "is paid at this inspection"));
    }
    plan.costs()
        .cost()
        .ifPresent(
            cost -> {
              tiles.add(
                  tile(
                      model.objective().isAverage()
                          ? "Expected cost per inspection"
                          : "Expected cost from now on",
                      Numbers.interval(cost.mean(), cost.halfWidth()),
                      standing(cost)));
              double bound = plan.costs().lowerBound().orElse(0);
              if (bound > 0) {
                String gap = Numbers.fixed(100 * Math.max(0, cost.mean() - bound) / bound, 2) + "%";
                tiles.add(
                    tile(
                        "Above the proven bound",
                        plan.costs().inDoubt() ? "not known" : gap,
                        "no plan can cost less than " + Numbers.lowerBound(bound)));
              }
            });
    return div().withClass("tiles").with(tiles);
  }

  private String standing(Amount cost) {
    if (plan.costs().inDoubt()) {
      return "this interval cannot be trusted";
    }
    return cost.halfWidth() > 0 ? "with its 95% interval" : "computed exactly";
  }

  private static DomContent tile(String name, String figure, String detail) {
    return div(text(name), strong(figure), small(detail)).withClass("tile");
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
                    + " to check, marked ? on the map"))
        .withClass("notice")
        .with(
            idsByRemark.entrySet().stream()
                .map(
                    entry ->
                        p(
                            strong(entry.getKey() + ": "),
                            text(String.join(", ", entry.getValue())))));
  }

  private DomContent work() {
    if (runs.isEmpty()) {
      return section(
          h2("Work to do now"),
          p("None: the plan leaves every component alone until the next inspection."));
    }
    return section(h2("Work to do now"), model.terms().independent() ? jobTable() : runTable());
  }

  private DomContent jobTable() {
    List<DomContent> rows = new ArrayList<>();
    for (EpochCost.Run job : runs) {
      int k = job.components().get(0);
      rows.add(
          tr(
              td(plan.id(k)),
              td(plan.condition(k)),
              td(plan.work(k)),
              td(Numbers.amount(job.cost()))));
    }
    String cost = model.setupCost() > 0 ? "Cost with set-up" : "Cost";
    return Html.grid("wide", List.of("Component", "Condition", "Work", cost), rows);
  }

  private DomContent runTable() {
    List<DomContent> rows = new ArrayList<>();
    for (EpochCost.Run priced : runs) {
      List<Integer> run = priced.components();
      rows.add(
          tr(
              td(Integer.toString(rows.size() + 1)),
              td(plan.id(run.get(0))),
              td(plan.id(run.get(run.size() - 1))),
              td(tally(run, plan::condition)),
              td(tally(run, plan::work)),
              td(Numbers.amount(priced.cost()))));
    }
    return each(
        p("Each run is a stretch of neighbours that share one set-up."),
        Html.grid(
            "wide", List.of("Run", "From", "To", "Condition", "Work", "Cost with set-up"), rows));
  }

  private static String tally(List<Integer> run, Function<Integer, String> name) {
    return run.stream()
        .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(entry -> entry.getValue() + " × " + entry.getKey())
        .collect(Collectors.joining(", "));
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
