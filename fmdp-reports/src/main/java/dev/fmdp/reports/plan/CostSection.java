package dev.fmdp.reports.plan;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;

import dev.fmdp.model.Model;
import dev.fmdp.model.Objective;
import dev.fmdp.reports.output.Csv;
import dev.fmdp.reports.output.Html;
import dev.fmdp.reports.output.Numbers;
import dev.fmdp.reports.plan.Bars.Bar;
import dev.fmdp.reports.plan.PlanFacts.Amount;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The part of the page that sets the plan's cost beside the rules' and the bound. */
record CostSection(Model model, PlanCosts costs, String costName) {
  DomContent draw() {
    List<Bar> bars = new ArrayList<>();
    List<Amount> all =
        Stream.concat(costs.cost().stream(), costs.rules().values().stream()).toList();
    BiFunction<Double, Double, String> format =
        Numbers.intervals(
            all.stream().mapToDouble(Amount::mean), all.stream().mapToDouble(Amount::halfWidth));
    costs
        .lowerBound()
        .ifPresent(
            bound ->
                bars.add(
                    new Bar(
                        "Proven lower bound",
                        all.isEmpty()
                            ? Numbers.lowerBound(bound)
                            : Numbers.lowerBound(bound, format.apply(all.get(0).mean(), 0.0)),
                        new Amount(bound, 0),
                        Bars.FAINT)));
    costs
        .cost()
        .ifPresent(
            cost ->
                bars.add(
                    new Bar(
                        "This plan",
                        format.apply(cost.mean(), cost.halfWidth()),
                        cost,
                        Bars.STRONG)));
    costs
        .rules()
        .forEach(
            (rule, cost) ->
                bars.add(
                    new Bar(
                        "Rule: " + rule + difference(rule, cost),
                        format.apply(cost.mean(), cost.halfWidth()),
                        cost,
                        Bars.PLAIN)));
    if (bars.isEmpty()) {
      return each();
    }
    double longest =
        bars.stream()
            .mapToDouble(bar -> bar.amount().mean() + bar.amount().halfWidth())
            .max()
            .orElseThrow();
    return section(
        h2("How good is this plan?"),
        costs.cost().map(this::tiles).orElse(each()),
        p(scope() + " Simulated costs have their 95% intervals."),
        Bars.draw("Policy", "Expected cost", bars, longest),
        each(costs.notes(), note -> p(note).withCondClass(costs.inDoubt(), "notice")));
  }

  private DomContent tiles(Amount cost) {
    List<DomContent> tiles = new ArrayList<>();
    tiles.add(Html.tile(costName, Numbers.interval(cost.mean(), cost.halfWidth()), standing(cost)));
    double bound = costs.lowerBound().orElse(0);
    if (bound > 0) {
      String gap = Numbers.fixed(100 * Math.max(0, cost.mean() - bound) / bound, 2) + "%";
      tiles.add(
          Html.tile(
              "Above the proven bound",
              costs.inDoubt() ? "not known" : gap,
              "no plan can cost less than " + Numbers.lowerBound(bound)));
    }
    return div().withClass("tiles").with(tiles);
  }

  private String standing(Amount cost) {
    if (costs.inDoubt()) {
      return "this interval cannot be trusted";
    }
    return cost.halfWidth() > 0 ? "with its 95% interval" : "computed exactly";
  }

  private String scope() {
    Objective objective = model.objective();
    if (objective.isAverage()) {
      return "The expected cost per epoch in the long run, in the model's cost units.";
    }
    return "The expected cost of "
        + (objective.isFinite()
            ? Numbers.count(objective.horizon().getAsInt(), "epoch") + " and any final cost"
            : "this and every later epoch")
        + ", in the model's cost units"
        + (model.discount() < 1
            ? ", with each epoch counting "
                + Csv.number(model.discount())
                + " times the one before."
            : ".");
  }

  /** Says how much dearer a rule is, with the paired interval if there is one. */
  private String difference(String name, Amount rule) {
    double ours = costs.cost().map(Amount::mean).orElse(0.0);
    if (ours <= 0) {
      return "";
    }
    Amount saving = costs.savings().getOrDefault(name, new Amount(rule.mean() - ours, 0));
    return saving.halfWidth() > 0
        ? String.format(
            Locale.ROOT,
            " (%+.2f%% ± %.2f%%)",
            100 * saving.mean() / ours,
            100 * saving.halfWidth() / ours)
        : String.format(Locale.ROOT, " (%+.1f%%)", 100 * saving.mean() / ours);
  }
}
